/** Faults of token patterns. */
import type { Diagnostic } from '../grammar/diagnostic';
import type { TokenRule } from '../grammar/lexicon';
import { NONE, type Grammar } from '../grammar/model';
import { isNullable } from '../grammar/pattern';
import { LimitError } from '../support/limits';
import { quoted } from '../support/phrases';
import { lexerOf, stagesFor } from './lexer';
import { tokenRulesOf } from './token-rules';
import { witnessesOf } from './witnesses';

export function checkLexicon(grammar: Grammar): Diagnostic[] {
  if (grammar.lexicon.rules.length === 0 || grammar.lexicon.scannerless) return [];
  try {
    return losingRules(grammar);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const culprit =
      grammar.lexicon.rules.length === 1
        ? grammar.lexicon.rules[0]
        : grammar.lexicon.rules.find(isTooLarge);
    return [
      {
        severity: 'error',
        message: `${error.message} Simplify the ${culprit ? 'pattern' : 'patterns'}.`,
        span: (culprit ?? grammar.lexicon.rules[0]).span ?? { start: 0, end: 0 },
      },
    ];
  }
}

function isTooLarge(rule: TokenRule): boolean {
  try {
    return !stagesFor([rule]);
  } catch {
    return true;
  }
}

function losingRules(grammar: Grammar): Diagnostic[] {
  const rules = tokenRulesOf(grammar);
  const { nfa, dfa } = lexerOf(grammar);
  const { order, textOf } = witnessesOf(dfa);
  const winners = new Set(order.flatMap((state) => [dfa.accepts[state], dfa.unguarded[state]]));
  const nameOf = ({ symbol, text }: TokenRule): string =>
    grammar.symbols[symbol]?.name ?? `the skipped ${text}`;
  return rules.flatMap((rule, id): Diagnostic[] => {
    const warn = (message: string): Diagnostic[] =>
      rule.span?.end
        ? [{ severity: 'warning', message: message.replace(/^the/, 'The'), span: rule.span }]
        : [];
    if (rule.symbol !== NONE && isNullable(rule.pattern))
      return warn(
        `${nameOf(rule)} matches the empty string “”, which is never made a token. Use + where * stands, and make the token optional in the rules.`,
      );
    if (winners.has(id)) return [];
    const state = order.find((each) =>
      dfa.membersOf(each).some((member) => nfa.accepts[member] === id),
    );
    if (state === undefined) return warn(`${nameOf(rule)} matches nothing.`);
    const winner = rules[dfa.accepts[state]];
    return winner.symbol === rule.symbol
      ? []
      : warn(
          `${nameOf(rule)} can never win: ${quoted(textOf(state))}, for one, is taken by ${nameOf(winner)}. Change their order, or a pattern.`,
        );
  });
}
