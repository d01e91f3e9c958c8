import { show } from '../../show';

export const getStaticPaths = () => ({ paths: [{ params: { id: 'built' } }], fallback: true });
export const getStaticProps = ({ params }) =>
  params.id === 'gone' ? { notFound: true } : { props: { text: show(params.id) }, revalidate: 3600 };

export default function Page({ text }) {
  return <p>{text}</p>;
}
