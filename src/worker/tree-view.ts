/** The part of a forest that fits in a drawing. */
import { isLeaf, shownChildren, type Forest, type NodeId } from '../engine/parse/forest';
import { symbolView, type SymbolView } from './present';

export interface TreeNodeView {
  readonly id: NodeId;
  /** An index into the same list, or -1 for a root. Parents come first. */
  readonly parent: number;
  readonly symbol: SymbolView;
  /** A leaf's text, where that is not just its name. */
  readonly text?: string;
  /** `folded` has children that are not shown, and `empty` has none at all. */
  readonly shape: 'leaf' | 'open' | 'folded' | 'empty' | 'dot';
  readonly lit?: boolean;
  /** How many of its children were left out, before those shown. */
  readonly omitted: number;
}

export interface Folding {
  readonly opened: readonly NodeId[];
  readonly closed: readonly NodeId[];
}

const MOST_CHILDREN = 40;

/** Opens nodes breadth first until `budget` is spent; those that the user opened are free. */
export function treeView(
  forest: Forest,
  roots: readonly NodeId[],
  budget: number,
  folding: Folding = { opened: [], closed: [] },
  textOf?: (leaf: NodeId) => string | undefined,
): TreeNodeView[] {
  const opened = new Set(folding.opened);
  const closed = new Set(folding.closed);
  const queue = roots.map((id) => ({ id, parent: -1 }));
  const views: TreeNodeView[] = [];
  for (const { id, parent } of queue) {
    const leaf = isLeaf(forest, id);
    const all = leaf ? [] : shownChildren(forest, id);
    const children = all.slice(opened.has(id) ? -10 * MOST_CHILDREN : -MOST_CHILDREN);
    const open = !closed.has(id) && (opened.has(id) || queue.length + children.length <= budget);
    if (open) for (const child of children) queue.push({ id: child, parent: views.length });
    views.push({
      id,
      parent,
      symbol: symbolView(forest.grammar, forest.symbol(id)),
      text: leaf ? textOf?.(id) : undefined,
      shape: leaf ? 'leaf' : all.length === 0 ? 'empty' : open ? 'open' : 'folded',
      omitted: open ? all.length - children.length : 0,
    });
  }
  return views;
}
