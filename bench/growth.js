/** Ten times the grammar or the input. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ms, peakOf, race, table, times } from './measure.js';

const EXPRESSION = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n';
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

/** Each gives a grammar, and perhaps an input, whose result grows in step with `n`. */
const WORK = {
  'Statements, 2,000 rules': (n) => [
    `%%\ns: %empty | s t;\n${lines(1000 * n, (at) => `t: 'k' ${[...at.toString(2)].map((bit) => `'${bit}'`).join(' ')} ':' a${at} ';';\na${at}: e;`)}\ne: e '+' 'x' | 'x';`,
  ],
  'A chain of 2,000 nonterminals': (n) => [
    `${lines(2000 * n, (at) => `N${at} -> a N${at + 1} b | c`)}\nN${2000 * n} -> d`,
  ],
  'A flat input of 0.5 MB': (n) => [EXPRESSION, `${'id * id +\n'.repeat(50_000 * n)}id`],
  'An input nested 100,000 deep': (n) => [
    EXPRESSION,
    `${'('.repeat(1e5 * n)}id${')'.repeat(1e5 * n)}`,
  ],
};

export function run() {
  const folder = mkdtempSync(join(tmpdir(), 'shiftwork-'));
  const measure = (grammar, input) => {
    writeFileSync(join(folder, 'g'), grammar);
    writeFileSync(join(folder, 'i'), input ?? '');
    const args = input ? ['parse', 'g', '--input-file', 'i', '--json'] : ['analyze', 'g'];
    let peak;
    const [time] = race([() => (peak = peakOf(args, folder))], 3);
    return [time, peak];
  };
  const [startUp, floor] = measure('S -> a');
  const row = table('Work', 'As named', 'Ten times that', 'Time', 'Memory');
  for (const [name, make] of Object.entries(WORK)) {
    const [small, large] = [1, 10]
      .map((n) => measure(...make(n)))
      .map(([time, memory]) => [time - startUp, memory - floor]);
    row(
      name,
      ...[small, large].map(([time, memory]) => `${ms(time)}, ${Math.round(memory)} MB`),
      times(large[0] / small[0]),
      times(large[1] / small[1]),
    );
  }
  rmSync(folder, { recursive: true });
}
