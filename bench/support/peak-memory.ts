import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** In bytes. On Linux `maxRSS` starts at the size of the process that started this one, so it is read from the kernel. */
export function peakMemory(): number {
  const own = existsSync(STATUS) && readFileSync(STATUS, 'utf8').match(/VmHWM:\s*(\d+)/)?.[1];
  return (own ? Number(own) : process.resourceUsage().maxRSS) * 1024;
}
