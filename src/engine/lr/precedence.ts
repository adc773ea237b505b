/** Yacc's way of choosing between a shift and a reduction. It never compares two reductions. */
import { rulePrecedence, type Grammar, type RuleId, type SymbolId } from '../grammar/model';

export type Outcome = 'shift' | 'reduce' | 'error';

const AT_EQUAL_LEVEL = {
  left: 'reduce',
  right: 'shift',
  nonassoc: 'error',
  precedence: undefined,
} as const;

/** Undefined when precedence does not decide. */
export function settle(grammar: Grammar, rule: RuleId, token: SymbolId): Outcome | undefined {
  const ofRule = rulePrecedence(grammar, rule);
  const ofToken = grammar.symbols[token].precedence;
  if (!ofRule || !ofToken) return undefined;
  if (ofRule.level === ofToken.level) return AT_EQUAL_LEVEL[ofToken.associativity];
  return ofRule.level > ofToken.level ? 'reduce' : 'shift';
}

/** Why `settle` gave what it gave, as a clause. */
export function settlementReason(grammar: Grammar, rule: RuleId, token: SymbolId): string {
  const { name, precedence } = grammar.symbols[token];
  const ruleSymbol = grammar.symbols[grammar.rules[rule].precedenceSymbol].name;
  if (rulePrecedence(grammar, rule)?.level !== precedence?.level) {
    return settle(grammar, rule, token) === 'shift'
      ? `${name} binds tighter than ${ruleSymbol}`
      : `${ruleSymbol} binds tighter than ${name}`;
  }
  const kind = precedence?.associativity;
  const adjective = kind === 'nonassoc' ? 'non-associative' : `${kind}-associative`;
  return ruleSymbol === name
    ? `${name} is ${adjective}`
    : `${ruleSymbol} and ${name} share a ${adjective} level`;
}
