import { revalidatePath, revalidateTag } from 'next/cache';

export function POST(request) {
  const { path, tag, profile } = Object.fromEntries(new URL(request.url).searchParams);
  if (path) revalidatePath(path);
  else revalidateTag(tag, profile ?? { expire: 0 });
  return new Response(null, { status: 204 });
}
