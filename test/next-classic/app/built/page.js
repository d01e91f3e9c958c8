import { readValue, show } from '../../show';

export default async function Page() {
  return show(await readValue('built'));
}
