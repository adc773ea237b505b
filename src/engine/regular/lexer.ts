import { NONE, type Grammar } from '../grammar/model';
import { Scanner, SKIPPED, type ScannerTables, type Tokens } from '../runtime/scanner';
import { checkSize, LIMITS } from '../support/limits';
import { memoize } from '../support/memoize';
import { buildDfa } from './dfa';
import { buildNfa } from './nfa';
import { tokenRulesOf } from './token-rules';

export const scannerTablesOf = memoize((grammar: Grammar): ScannerTables => {
  const rules = tokenRulesOf(grammar);
  const { partition, next, accepts } = buildDfa(buildNfa(rules.map(({ pattern }) => pattern)));
  return {
    starts: partition.starts,
    classOf: partition.classOf,
    classCount: partition.classes.length,
    next,
    accepts,
    symbols: Int32Array.from(rules, ({ symbol }) => (symbol === NONE ? SKIPPED : symbol)),
    yields: Uint8Array.from(rules, ({ kind }) => Number(kind === 'conventional')),
  };
});

export function tokenize(grammar: Grammar, text: string, keepSkipped = false): Tokens {
  checkSize('input', text, LIMITS.inputBytes);
  return new Scanner(scannerTablesOf(grammar), text).scan(keepSkipped);
}
