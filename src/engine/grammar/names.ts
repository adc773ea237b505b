/** Where the engine's numbers meet the user's names. */
import { members, type Bits } from '../support/bits';
import { memoize } from '../support/memoize';
import { END, NONE, type Grammar, type RuleId, type SymbolId } from './model';

const symbolsByName = memoize(
  (grammar: Grammar) => new Map(grammar.symbols.map(({ name }, id) => [name, id])),
);

export function symbolNamed(grammar: Grammar, name: string): SymbolId {
  return symbolsByName(grammar).get(name) ?? NONE;
}

export function namesOf(grammar: Grammar, symbols: Iterable<SymbolId>): string[] {
  return Array.from(symbols, (symbol) => grammar.symbols[symbol].name);
}

/** What a message to the author of the input calls a symbol. */
export function spokenName(grammar: Grammar, symbol: SymbolId): string {
  if (symbol === END) return 'end of input';
  const { alias, name } = grammar.symbols[symbol];
  return alias ?? name;
}

/** The members of a set of terminals as textbooks list them, with `$` last. */
export function terminalsIn(set: Bits): SymbolId[] {
  const terminals = members(set);
  return terminals[0] === END ? [...terminals.slice(1), END] : terminals;
}

/** `A → α β`, or `A → α • β` when given a dot. */
export function ruleText(grammar: Grammar, rule: RuleId, dot = NONE): string {
  const { lhs, rhs } = grammar.rules[rule];
  const body = namesOf(grammar, rhs);
  if (dot !== NONE) body.splice(dot, 0, '•');
  return `${grammar.symbols[lhs].name} → ${body.join(' ') || 'ε'}`;
}
