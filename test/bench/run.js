import { join } from 'node:path';
import { build, install, modernNode, ROOT, run } from '../../resources/scripts/toolchain.js';

install();
build();
run(modernNode(), [join(ROOT, 'test/bench/main.ts'), ...process.argv.slice(2)], { stdio: 'inherit' });
