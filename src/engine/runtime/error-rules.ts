/** Recovery by `error` rules, move for move as Yacc does it. */
import { feed, halted, SILENT, type Frame, type ParserTables, type Semantics } from './machine';
import type { Recovery } from './parser';

/** After an error, this many tokens must be shifted before another is reported. */
const QUIET_TOKENS = 3;

/** `defaultRules` has, by state, the rule that Yacc reduces by when a cell is empty, or 0. */
export function errorRules<Value>(
  errorToken: number,
  defaultRules: (state: number) => number,
): Recovery<Value> {
  return (parser, halt) => {
    const { tables, lookahead } = parser;
    // Yacc's tables find an error only after their default reductions, and its rules count on that.
    const defaults: ParserTables = {
      ...tables,
      action: (state, symbol) => {
        const action = tables.action(state, symbol);
        if (symbol >= tables.terminalCount || action < -1) return action;
        return action === 0 && defaultRules(state) > 0 ? ~defaultRules(state) : 0;
      },
    };
    const reduced = <Kind>(top: Frame<Kind>, semantics: Semantics<Kind>): Frame<Kind> => {
      const fed = feed(defaults, top, lookahead < 0 ? errorToken : lookahead, semantics);
      return halted(fed) ? fed.top : fed;
    };

    let target: Frame<unknown> | undefined = reduced<unknown>(halt.top, SILENT);
    while (target && tables.action(target.state, errorToken) <= 0) target = target.below;
    if (!target) return false;

    const stuck = parser.quietUntil === parser.position + QUIET_TOKENS;
    if (stuck && lookahead === 0) return (parser.stopped = true);
    parser.top = reduced(halt.top, parser.listener);
    if (stuck) parser.discard();
    parser.popTo(target.depth);
    parser.insert(errorToken);
    parser.quietUntil = parser.position + QUIET_TOKENS;
    return true;
  };
}
