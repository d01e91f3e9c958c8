import { revalidateTag } from 'next/cache';

export const runtime = 'edge';

export function POST(request) {
  revalidateTag(new URL(request.url).searchParams.get('tag'), { expire: 0 });
  return new Response(null, { status: 204 });
}
