import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MemcachedServer } from './memcached.ts';
import { freePort } from './ports.ts';
import { RedisServer } from './redis.ts';
import type { Server } from './server.ts';

interface Secure<Kind extends Server> {
  readonly server: Kind;
  /** Signed by itself, for `localhost` and 127.0.0.1. */
  readonly cert: string;
  readonly key: string;
  close(): Promise<void>;
}

export async function startTLSRedis(password: string): Promise<Secure<RedisServer> & { tlsPort: number }> {
  const tlsPort = await freePort();
  const files = '--tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no'.split(' ');
  const args = ['--save', '', '--requirepass', password, '--tls-port', `${tlsPort}`, ...files];
  return { ...(await startWithCertificate(new RedisServer(await freePort(), args))), tlsPort };
}

export async function startTLSMemcached(): Promise<Secure<MemcachedServer>> {
  const args = ['-Z', '-o', 'ssl_chain_cert=cert.pem,ssl_key=key.pem'];
  return startWithCertificate(new MemcachedServer(await freePort(), args));
}

async function startWithCertificate<Kind extends Server>(server: Kind): Promise<Secure<Kind>> {
  const request = [
    'req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key.pem -out cert.pem',
    '-subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1',
  ];
  execFileSync('openssl', request.join(' ').split(' '), { cwd: server.folder, stdio: 'pipe' });
  await server.start();
  const read = (name: string): string => readFileSync(join(server.folder, name), 'utf8');
  return { server, cert: read('cert.pem'), key: read('key.pem'), close: () => server.close() };
}
