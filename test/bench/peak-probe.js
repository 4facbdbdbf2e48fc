// Loaded into Pacvault with --import. Prints the process's peak memory, in KiB, as it ends.
import { readFileSync } from 'node:fs';

// On Linux, `maxRSS` starts from the size of the parent process.
const peak = () =>
  process.platform === 'linux'
    ? /VmHWM:\s+(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;

process.on('exit', () => console.error(`peak ${peak()}`));
