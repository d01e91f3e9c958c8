/** What the test's server holds under a name, which is also its tag. */
export async function fetchValue(name) {
  const answer = await fetch(`${process.env.ORIGIN}/${name}`, {
    cache: 'force-cache',
    next: { tags: [name] },
  });
  return answer.text();
}

/** The same for a page that the build renders, which has no such server. */
export function readValue(name) {
  return process.env.ORIGIN ? fetchValue(name) : 'build';
}

/** A value, and a word that tells this render from any other. */
export function show(value) {
  return `[[${value} ${crypto.randomUUID()}]]`;
}
