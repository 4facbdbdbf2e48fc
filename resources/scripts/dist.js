import { build, install, tool } from './toolchain.js';

install();
build();
tool('electron-builder/cli.js', '--publish', 'never', ...process.argv.slice(2));
