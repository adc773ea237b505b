/** Loaded into a measured process, to print its peak resident memory in kilobytes. */
import { existsSync, readFileSync } from 'node:fs';

// On Linux, maxRSS starts at the size of the process that spawned this one.
const STATUS = '/proc/self/status';
process.on('exit', () =>
  console.error(
    'peak',
    existsSync(STATUS)
      ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
      : process.resourceUsage().maxRSS,
  ),
);
