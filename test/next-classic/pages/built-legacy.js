import { show } from '../show';

export async function getStaticProps() {
  const value = process.env.ORIGIN
    ? await (await fetch(`${process.env.ORIGIN}/built-legacy`)).text()
    : 'build';
  return { props: { text: show(value) } };
}

export default function Page({ text }) {
  return <p>{text}</p>;
}
