import { tool } from './toolchain.js';

// The compiler goes first: the other checkers read the declarations that it leaves in .types/.
tool('typescript/bin/tsc', '--build');
tool(
  'svelte-check/bin/svelte-check',
  '--workspace',
  'renderer',
  '--tsconfig',
  'tsconfig.json',
  '--fail-on-warnings',
);
tool('eslint/bin/eslint.js', '--max-warnings', '0', '.');
tool('prettier/bin/prettier.cjs', '--check', '--log-level', 'warn', '.');
