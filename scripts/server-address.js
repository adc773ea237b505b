import { once } from 'node:events';

/** The URL that a spawned `shiftwork serve` says it is at, on localhost. */
export async function addressOf(server) {
  const [line] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
  const url = /http:\/\/localhost:\d+/.exec(String(line))?.[0];
  if (!url) throw new Error(`The server gave no address on localhost: ${line}`);
  return url;
}
