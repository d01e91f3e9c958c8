import { show } from '../../show';

export const getStaticPaths = () => ({ paths: ['/legacy/built', '/legacy/draft'], fallback: true });
// Only the build has no ORIGIN.
export const getStaticProps = ({ params }) =>
  params.id === 'gone' || (params.id === 'draft' && !process.env.ORIGIN)
    ? { notFound: true }
    : { props: { text: show(params.id) }, revalidate: 3600 };

export default function Page({ text }) {
  return <p>{text}</p>;
}
