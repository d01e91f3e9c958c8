import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Catalogue } from './catalogue.ts';

interface Service {
  readonly url: string;
  close(): Promise<void>;
}

type CatalogueOf = (shop: string) => Catalogue;
type Reply = [status: number, body?: unknown];

const NOT_FOUND: Reply = [404, { error: 'not found' }];
const PATH = /^\/([\w-]{1,64})\/(products|cache)(?:\/([\w-]{1,64}))?$/;

/** Listens on loopback. Port 0 takes a free one. */
export async function serve(catalogueOf: CatalogueOf, port: number): Promise<Service> {
  const server = createServer(async (request, response) => {
    const [status, body] = await route(catalogueOf, request).catch(
      (error: Error): Reply => [503, { error: error.message }],
    );
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server[Symbol.asyncDispose](),
  };
}

async function route(catalogueOf: CatalogueOf, { method, url = '/' }: IncomingMessage): Promise<Reply> {
  const [path = '', query] = url.split('?');
  const [, shop, resource, id = ''] = PATH.exec(path) ?? [];
  if (shop === undefined) return NOT_FOUND;
  const catalogue = catalogueOf(shop);

  switch (`${method} ${resource}${id && '/:id'}`) {
    case 'GET products':
      return [200, await catalogue.list()];
    case 'GET products/:id': {
      const product = await catalogue.find(id);
      return product ? [200, product] : NOT_FOUND;
    }
    case 'PUT products/:id': {
      const price = Number(new URLSearchParams(query).get('price'));
      if (!Number.isFinite(price) || price <= 0) return [400, { error: 'pass a price above zero: ?price=6' }];
      return (await catalogue.setPrice(id, price)) ? [204] : NOT_FOUND;
    }
    case 'DELETE cache':
      await catalogue.forget();
      return [204];
    default:
      return NOT_FOUND;
  }
}
