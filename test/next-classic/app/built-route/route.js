import { readValue, show } from '../../show';

export const dynamic = 'force-static';
export const GET = async () => new Response(show(await readValue('built-route')));
