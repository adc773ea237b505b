import { collected, writeTreeJson } from '../../src/engine/output/trees';

export const treeOf = (forest, root) =>
  JSON.parse(collected((sink) => writeTreeJson(forest, root, sink)));

export const bracketed = ({ symbol, children }) =>
  children ? `(${[symbol, ...children.map(bracketed)].join(' ')})` : symbol;
