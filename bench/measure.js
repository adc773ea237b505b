import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../dist-cli/shiftwork.js', import.meta.url));
export const corpus = (path) => join(process.env.SHIFTWORK_CORPUS ?? '', path);

/** Says so if not. */
export function hasCorpusAndBison() {
  const has = existsSync(corpus('yacc')) && !spawnSync('bison', ['--version']).error;
  if (!has) console.log('Skipped: this needs bison, and the corpus in SHIFTWORK_CORPUS.');
  return has;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function once(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median time of each piece of work. They take turns, so that a busy moment hits all alike. */
export function race(works, rounds, warmUps = 0) {
  const times = works.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    works.forEach((work, at) => {
      const time = once(work);
      if (round >= 0) times[at].push(time);
    });
  }
  return times.map(median);
}

export function command(program, args, options = {}) {
  return spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    env: { ...process.env, LC_ALL: 'C' },
    ...options,
  });
}

export const shiftwork = (...args) => command(process.execPath, [BIN, ...args]);

export const ms = (time) =>
  `${time < 10 ? time.toFixed(1) : Math.round(time).toLocaleString('en')} ms`;
export const times = (ratio) => `${ratio < 10 ? ratio.toFixed(2) : Math.round(ratio)}×`;

/** Prints the head of a table, and gives the function that prints a row. */
export function table(...head) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  row(...head);
  row(...head.map(() => '---'));
  return row;
}

/** Runs the command, and gives its peak resident memory in megabytes. */
export function peakOf(args, cwd = undefined) {
  const hook = new URL('./peak.js', import.meta.url).href;
  const { status, stderr } = command(process.execPath, ['--import', hook, BIN, ...args], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status > 1) throw new Error(stderr);
  return /peak (\d+)/.exec(stderr)[1] / 1024;
}
