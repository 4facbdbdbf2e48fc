import { chmod, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createBuilder } from 'vite';
import { noteBundled, writeLicences } from './licences.ts';
import { ROOT } from './toolchain.js';
import { generateWasmModules } from './wasm.ts';

await generateWasmModules();
await rm(join(ROOT, 'dist'), { recursive: true, force: true });
const builder = await createBuilder({
  configFile: join(ROOT, 'vite.config.ts'),
  plugins: [noteBundled()],
  worker: { plugins: () => [noteBundled()] },
});
for (const environment of Object.values(builder.environments)) await builder.build(environment);
await writeFile(join(ROOT, 'dist/package.json'), '{ "type": "commonjs" }\n');
await chmod(join(ROOT, 'dist/pacvault.js'), 0o755);
// Last, because `npm start` takes the licences' presence to mean a finished build.
writeLicences();
