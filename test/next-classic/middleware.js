// This runs on the edge runtime, for which Next.js bundles the handlers too.
export function middleware() {}
