// Readies a fresh clone: installs the dependencies and builds. With --servers, also the tests' servers, and with
// --frameworks, Next.js and NestJS. With --rivals, it builds what the benchmark's other libraries need.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';

const PNPM = 'pnpm@10.34.10';
const MONGODB = 'node_modules/.cache/mongodb';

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
  {
    name: process.platform === 'linux' ? '/usr/sbin/pgbouncer' : 'pgbouncer',
    apt: 'pgbouncer',
    brew: 'pgbouncer',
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

/** Debian has no MongoDB. Without one, its tests are skipped. */
function installMongoDB() {
  if (isInstalled('mongod') || existsSync(`${MONGODB}/bin/mongod`)) return;
  if (!isInstalled('micromamba'))
    console.error('The tests of MongoDB are skipped: put mongod or micromamba on the PATH.');
  else if (
    !succeeds(`micromamba create --quiet --yes --prefix "${resolve(MONGODB)}" --channel conda-forge mongodb`)
  )
    process.exit(1);
}

/**
 * No package's scripts are run at its installation, and these have native code.
 * @param {string} folder
 */
function buildNative(folder) {
  const works = `cd "${realpathSync(folder)}" && "${process.execPath}" --eval "const one = require('.'); new (one.Database ?? one)(':memory:')"`;
  if (
    !succeeds(`${works} 2>/dev/null`) &&
    !succeeds(
      `cd "${realpathSync(folder)}" && JOBS=max npm_config_build_from_source=true npm run --silent install`,
    )
  )
    process.exit(1);
}

const [needsServers, needsRivals] = ['--servers', '--rivals'].map((flag) => process.argv.includes(flag));
if (needsServers) installServers();
const filter = process.argv.includes('--frameworks') ? '' : '--filter "!*next*" --filter "!*nest*"';
const install = `npx --yes ${PNPM} install --frozen-lockfile --ignore-scripts --loglevel=error ${filter}`;
if (!succeeds(install) || !existsSync('node_modules/tsdown') || !succeeds('npm run --silent build'))
  process.exit(1);
if (needsServers) {
  installMongoDB();
  if (needsRivals || !process.getBuiltinModule('node:sqlite')) buildNative('node_modules/better-sqlite3');
}
if (needsRivals) buildNative(`${realpathSync('bench/node_modules/@keyv/sqlite')}/../../sqlite3`);
