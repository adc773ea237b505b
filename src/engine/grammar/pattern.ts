/** Regular expressions, whatever syntax they were written in. Readers bound their depth. */
import { charRange, type CharSet } from '../support/charset';

export type Pattern =
  | { readonly kind: 'chars'; readonly set: CharSet }
  | { readonly kind: 'sequence'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'repeat'; readonly body: Pattern; readonly min: number; readonly max: number };

export function chars(set: CharSet): Pattern {
  return { kind: 'chars', set };
}

export function sequence(parts: readonly Pattern[]): Pattern {
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
}

export function choice(parts: readonly Pattern[]): Pattern {
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
}

export function repeat(body: Pattern, min: number, max = Infinity): Pattern {
  return { kind: 'repeat', body, min, max };
}

export function literal(text: string): Pattern {
  return sequence(Array.from(text, (char) => chars(charRange(char.codePointAt(0) ?? 0))));
}
