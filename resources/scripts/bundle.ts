import { chmod, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { createBuilder } from 'vite';
import { ROOT } from './toolchain.js';
import { generateWasmModules } from './wasm.ts';

await generateWasmModules();
await rm(join(ROOT, 'dist'), { recursive: true, force: true });
const builder = await createBuilder({ configFile: join(ROOT, 'vite.config.ts') });
await builder.build(builder.environments.client);
// Last, because `npm start` takes the launcher's presence to mean a finished build.
await builder.build(builder.environments.ssr);
await chmod(join(ROOT, 'dist/pacvault.js'), 0o755);
