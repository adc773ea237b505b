import { itemsOf } from '../grammar/items';
import type { Grammar, RuleId } from '../grammar/model';
import type { Conflict, Table } from '../lr/table';
import type { LineIndex } from '../support/text';
import { choicesOf } from './choices';

export function isOnLine(grammar: Grammar, lines: LineIndex, rule: RuleId, line: number): boolean {
  const { head, body } = grammar.rules[rule].source;
  const lineOf = (offset: number): number => lines.position(offset).line;
  const isFirst = grammar.rules[rule - 1]?.source.head.start !== head.start || rule === 1;
  return rule > 0 && lineOf(isFirst ? head.start : body.start) <= line && line <= lineOf(body.end);
}

/** Whether a rule's head has this name, or, given a number, whether it stands on that line. */
export function isPicked(
  grammar: Grammar,
  lines: LineIndex,
  rule: RuleId,
  ruleOrLine: string,
): boolean {
  if (/^\d+$/.test(ruleOrLine)) return isOnLine(grammar, lines, rule, Number(ruleOrLine));
  const { lhs, source } = grammar.rules[rule];
  const within = ({ head, body }: typeof source): boolean =>
    head.start <= source.body.start && source.body.end <= body.end;
  const named = (symbol: number): boolean => grammar.symbols[symbol].name === ruleOrLine;
  return (
    named(lhs) ||
    (grammar.symbols[lhs].helper &&
      grammar.rules.some((other) => named(other.lhs) && within(other.source)))
  );
}

/** The rules of both choices. */
export function competingRules(table: Table, conflict: Conflict): RuleId[] {
  const { rule } = itemsOf(table.automaton.grammar);
  return choicesOf(table, conflict).flatMap(({ items }) => items.map((item) => rule[item]));
}
