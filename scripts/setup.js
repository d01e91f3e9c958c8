// Readies a fresh clone: installs the dependencies and builds. With --servers, also Redis, Memcached and PostgreSQL, and with
// --frameworks, Next.js and NestJS.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const PNPM = 'pnpm@10.34.10';

/** Each program that the tests run, and the package that holds it. */
const PROGRAMS = [
  { name: 'redis-server', apt: 'redis-server', brew: 'redis' },
  { name: 'memcached', apt: 'memcached', brew: 'memcached' },
  // Debian keeps the server off the PATH, and has this program beside it.
  {
    name: process.platform === 'linux' ? 'pg_ctlcluster' : 'postgres',
    apt: 'postgresql',
    brew: 'postgresql',
  },
  { name: 'openssl', apt: 'openssl', brew: 'openssl' },
  // Without it, the tests of Memcached's SASL are skipped.
  { name: '/usr/sbin/saslpasswd2', apt: 'sasl2-bin libsasl2-modules', isOptional: true },
  // Likewise for the tests behind twemproxy.
  { name: '/usr/sbin/nutcracker', apt: 'nutcracker', isOptional: true },
];

/** @param {string} command */
function succeeds(command) {
  const env = { ...process.env, CI: 'true', DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, { shell: true, stdio: 'inherit', env }).status === 0;
}

/** @param {string} program */
function isInstalled(program) {
  return succeeds(`command -v ${program} >/dev/null`);
}

function installServers() {
  const hasApt = isInstalled('apt-get');
  const missing = PROGRAMS.filter(({ name, brew }) => (hasApt || brew) && !isInstalled(name));
  if (missing.length === 0) return;

  const sudo = process.getuid?.() === 0 ? '' : 'sudo ';
  const command = hasApt
    ? `${sudo}apt-get update && ${sudo}apt-get install -y ${missing.map(({ apt }) => apt).join(' ')}`
    : `brew install ${missing.map(({ brew }) => brew).join(' ')}`;
  const mayInstall = hasApt ? sudo === '' || succeeds('sudo -n true 2>/dev/null') : isInstalled('brew');
  if ((mayInstall && succeeds(command)) || missing.every(({ isOptional }) => isOptional)) return;

  console.error(`This needs ${missing.map(({ name }) => name).join(' and ')}. Run:\n\n  ${command}\n`);
  process.exit(1);
}

if (process.argv.includes('--servers')) installServers();
const filter = process.argv.includes('--frameworks') ? '' : '--filter "!*next*" --filter "!*nest*"';
const install = `npx --yes ${PNPM} install --frozen-lockfile --ignore-scripts --loglevel=error ${filter}`;
if (!succeeds(install) || !existsSync('node_modules/tsdown') || !succeeds('npm run --silent build'))
  process.exit(1);
