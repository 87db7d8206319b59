import { join } from 'node:path';
import { buildCommandLine } from './builders.mjs';
import { root, run } from './prepare.mjs';

await buildCommandLine();
const { build } = await import('esbuild');
const outfile = join(root, 'dist/formats/record.mjs');
await build({
  entryPoints: [join(root, 'test/formats/record.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  logLevel: 'warning',
});
run(process.execPath, [outfile]);
