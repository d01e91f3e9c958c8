import { show } from '../../../show';

export const dynamicParams = false;
export const generateStaticParams = () => [{ id: 'known' }];

export default async function Page({ params }) {
  return show((await params).id);
}
