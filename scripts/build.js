// Builds dist, as tsdown.config.ts says. The tsdown command would also print a notice on every run under Node.js 20.
import { build } from 'tsdown';

await build({ logLevel: 'error' });
