import { fetchValue, show } from '../../../show';

export const generateStaticParams = () => [];

export default async function Page({ params }) {
  return show(await fetchValue((await params).id));
}
