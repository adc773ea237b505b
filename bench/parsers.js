/** Generated JSON parsers: to a value, as Jison's and Peggy's give, and to a tree, as Lezer's does. */
import { deepStrictEqual } from 'node:assert';
import {
  jisonParser,
  jsonOfSize,
  lezerParser,
  peggyParser,
  shiftworkParser,
} from './json-parsers.js';
import { ms, race, table, times } from './measure.js';

export async function run() {
  const parsers = [
    await shiftworkParser(true),
    jisonParser(),
    peggyParser(),
    await shiftworkParser(false),
    lezerParser(),
  ];
  const sample = jsonOfSize(20_000);
  for (const parse of parsers.slice(0, 3)) deepStrictEqual(parse(sample), JSON.parse(sample));
  const row = table('Input', 'Shiftwork, value', 'Jison', 'Peggy', 'Shiftwork, tree', 'Lezer');
  for (const megabytes of [1, 10]) {
    const text = jsonOfSize(megabytes * 1e6);
    const [value, jison, peggy, tree, lezer] = race(
      parsers.map((parse) => () => parse(text)),
      megabytes > 1 ? 3 : 7,
      megabytes > 1 ? 0 : 2,
    );
    const beside = (theirs, ours) => `${ms(theirs)} (${times(theirs / ours)})`;
    row(
      `${megabytes} MB`,
      ms(value),
      beside(jison, value),
      beside(peggy, value),
      ms(tree),
      beside(lezer, tree),
    );
  }
}
