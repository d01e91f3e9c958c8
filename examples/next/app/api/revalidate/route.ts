import { revalidatePath, revalidateTag } from 'next/cache';

/** A webhook, which a real site would guard. It takes ?path=, or ?tag= with a &profile= such as max if stale will do. */
export function POST(request: Request): Response {
  const { path, tag, profile } = Object.fromEntries(new URL(request.url).searchParams);
  if (path) revalidatePath(path);
  if (tag) revalidateTag(tag, profile ?? { expire: 0 });
  return new Response(null, { status: path || tag ? 204 : 400 });
}
