import { tokenText } from '../../engine/parse/trace';
import { shortened, visible } from '../../engine/support/phrases';
import type { Analysis } from '../session';
import { treeView, type Folding, type TreeNodeView } from '../tree-view';

/** A parse of up to this many steps is drawn whole, so that no node moves as the tree grows. */
const WHOLE_TREE = 160;
const NODES_IN_PART = 70;

export function atStep(
  { grammar, trace }: Analysis,
  { step, folding }: { step: number; folding: Folding },
): TreeNodeView[] {
  const { log } = trace;
  const whole = log.count <= WHOLE_TREE;
  const roots = whole ? log.stack(log.count) : log.stack(Math.min(step, log.count), 10);
  return treeView(log, roots, whole ? Infinity : NODES_IN_PART, folding, (leaf) => {
    const text = tokenText(trace, log.firstToken(leaf));
    const plain = grammar.symbols[log.symbol(leaf)].spellings.includes(text);
    return plain || text === '' ? undefined : visible(shortened(text, 14));
  });
}
