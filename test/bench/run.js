import { join } from 'node:path';
import { provideJudges } from '../../resources/scripts/judges.js';
import { build, install, modernNode, ROOT, run } from '../../resources/scripts/toolchain.js';

install();
provideJudges();
build();
run(modernNode(), [join(ROOT, 'test/bench/main.ts'), ...process.argv.slice(2)], { stdio: 'inherit' });
