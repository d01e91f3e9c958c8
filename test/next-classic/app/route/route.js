import { show } from '../../show';

export const dynamic = 'force-static';
export const GET = () => new Response(show('route'));
