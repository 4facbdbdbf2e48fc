// `npm run fuzz -- [seconds] [seed]`: the property tests with a fresh seed, for as long as asked.
import { randomInt } from 'node:crypto';
import { build, install, tool } from '../../resources/scripts/toolchain.js';

const [seconds = 20, seed = randomInt(2 ** 31)] = process.argv.slice(2).map(Number);
if (!(seconds > 0) || !Number.isInteger(seed)) {
  console.error('Usage: npm run fuzz -- [seconds for each property] [seed]');
  process.exit(2);
}
install();
build();
console.error(`Fuzzing each property for ${seconds} s with seed ${seed}.`);
process.env.PACVAULT_FUZZ = JSON.stringify({ seconds, seed });
tool('vitest/vitest.mjs', 'run', 'test/fuzz', '--testTimeout=0');
