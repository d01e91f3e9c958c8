import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    redis: 'packages/redis/src/index.ts',
  },
  fixedExtension: false,
  dts: true,
  logLevel: 'warn',
});
