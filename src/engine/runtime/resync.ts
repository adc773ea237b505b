import { takes, type Frame } from './machine';
import type { Recovery } from './parser';

/** Skips through the next of some terminals, then pops to a state that takes the token after it. */
export function resync<Value>(terminals: readonly number[]): Recovery<Value> {
  return (parser, halt) => {
    const { input, tables, top } = parser;
    for (let position = parser.position; input.symbolAt(position, top) !== 0; position++) {
      if (!terminals.includes(input.symbolAt(position, top))) continue;
      let target: Frame<Value> | undefined = top;
      while (target && !takes(tables, target, input.symbolAt(position + 1, target)))
        target = target.below;
      if (!target) continue;
      parser.undo(halt);
      while (parser.position <= position) parser.discard();
      parser.popTo(target.depth);
      return true;
    }
    return false;
  };
}
