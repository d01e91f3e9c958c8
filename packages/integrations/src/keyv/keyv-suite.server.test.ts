import keyvTestSuite, { keyvIteratorTests } from '@keyv/test-suite';
import { Keyv } from 'keyv';
import * as vitest from 'vitest';
import { forAllTests } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { KeyvTierfall } from './keyv-tierfall.ts';

const redis = forAllTests(startRedis);

vitest.describe.each([
  ['memory', true, false],
  ['Redis', false, true],
  ['memory above Redis', true, true],
])("Keyv's own suite passes on %s", (_, memory, hasRedis) => {
  const cache = forAllTests(async () =>
    layeredCache({ memory, redis: hasRedis ? [redis().url] : [], timeout: 5000 }),
  );
  const store = () => new KeyvTierfall(cache());

  keyvTestSuite(vitest, Keyv, store);
  keyvIteratorTests(vitest, Keyv, store);
});
