import { defineConfig } from 'tsdown';

// Node.js takes the ES modules for `import` and `require` alike. CommonJS is for loaders that cannot, as Jest's.
export default defineConfig([
  { entry: ['src/*.ts'], format: 'esm', fixedExtension: false, dts: true },
  { entry: ['src/*.ts', '!src/cli.ts'], format: 'cjs', fixedExtension: false, dts: true },
]);
