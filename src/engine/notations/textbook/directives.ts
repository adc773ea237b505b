import type { Associativity } from '../../grammar/model';
import type { Draft } from '../draft';
import type { Symbols } from './symbols';
import { isName, type Line } from './tokens';
import { joinOperators, type Spelling } from './words';

const ASSOCIATIVITIES: readonly Associativity[] = ['left', 'right', 'nonassoc', 'precedence'];

export function isDirectiveLine([first]: Line): boolean {
  return first.kind === 'directive' && first.text !== '%empty' && first.text !== '%prec';
}

/** `%symbols` is needed before the rules are read; the other directives come after. */
export function declaredSpelling(lines: readonly Line[]): Spelling | undefined {
  const value = lines.find(([first]) => first.text === '%symbols')?.[1]?.text;
  return value === 'letters' || value === 'words' ? value : undefined;
}

export function readDirective(draft: Draft, symbols: Symbols, [directive, ...rest]: Line): void {
  draft.mark('keyword', directive);
  const args = joinOperators(rest);
  const name = directive.text.slice(1);
  const associativity = ASSOCIATIVITIES.find((kind) => kind === name);

  if (associativity || name === 'token') {
    if (args.length === 0)
      draft.error(`${directive.text} needs at least one terminal after it.`, directive);
    const assign = associativity && draft.precedenceLevel(associativity);
    // In `%left +, -` the commas only separate.
    const separated =
      args.length > 2 && args.every(({ text }, at) => (text === ',') === (at % 2 === 1));
    for (const word of args.filter((_, at) => !separated || at % 2 === 0)) {
      const symbol = symbols.mention(word, true);
      symbol.declared = true;
      assign?.(symbol, word);
    }
  } else if (name === 'start') {
    if (args.length === 1 && isName(args[0])) {
      draft.start = { symbol: symbols.mention(args[0], true), span: args[0] };
    } else {
      draft.error('%start needs the name of one rule after it.', directive);
    }
  } else if (name === 'expect' || name === 'expect-rr') {
    if (!/^\d+$/.test(args[0]?.text)) {
      draft.error(`${directive.text} needs the number of conflicts after it.`, directive);
      return;
    }
    draft.expect(name === 'expect' ? 'shiftReduce' : 'reduceReduce', Number(args[0].text));
  } else if (name === 'symbols') {
    if (!declaredSpelling([[directive, ...args]])) {
      draft.error('Write either %symbols letters or %symbols words.', directive);
    }
  } else {
    draft.error(
      `${directive.text} is not known. Use %left, %right, %nonassoc, %precedence, %start, %token, %expect or %symbols.`,
      directive,
    );
  }
}
