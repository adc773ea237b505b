/** Parsing by whichever parser a grammar and a method call for. */
import { NONE, type Grammar, type Method } from '../grammar/model';
import { tableOf } from '../lr/methods';
import { walk } from './forest';
import type { Parse } from './parse';
import { traceInput, type TraceOptions } from './trace';

export function parseInput(
  grammar: Grammar,
  method: Method,
  text: string,
  options: TraceOptions = {},
): Parse {
  return traceInput(tableOf(grammar, method), text, options);
}

/** Adds to `counts`, by rule, how often a parse's tree uses it. */
export function countRules({ forest, root }: Parse, counts: Int32Array): void {
  if (root === NONE) return;
  walk(root, {
    enter(node) {
      if (forest.rule(node) !== NONE) counts[forest.rule(node)]++;
      return forest.children(node);
    },
  });
}
