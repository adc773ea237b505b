/** Cuts the characters into classes whose members belong to exactly the same sets. */
import { NONE } from '../grammar/model';
import { CODE_POINT_LIMIT, rangesOf, unionOf, type CharSet } from '../support/charset';
import { entryOf, unique } from '../support/collections';
import { countAtMost } from '../support/text';

export interface Partition {
  /** In the order of their least members. A character in none of the sets is in no class. */
  readonly classes: readonly CharSet[];
  /** By set: the classes that make it up. */
  readonly classesOf: readonly (readonly number[])[];
  /** The starts of the intervals, ascending from 0, and the class of each or NONE. */
  readonly starts: Int32Array;
  readonly classOf: Int32Array;
}

export function partitionOf(sets: readonly CharSet[]): Partition {
  const starts = Int32Array.from(new Set([0, ...sets.flat()]))
    .sort()
    .filter((code) => code < CODE_POINT_LIMIT);
  const intervalsOf = sets.map((set) =>
    rangesOf(set).flatMap(([first, last]) => {
      const intervals: number[] = [];
      for (let at = countAtMost(starts, first) - 1; starts[at] <= last; at++) intervals.push(at);
      return intervals;
    }),
  );

  // Each set splits every block that it meets into the part inside it and the part outside.
  const block = new Int32Array(starts.length);
  let blocks = 1;
  for (const intervals of intervalsOf) {
    const inside = new Map<number, number>();
    for (const at of intervals) block[at] = entryOf(inside, block[at], () => blocks++);
  }

  const numbers = new Map<number, number>();
  const classOf = block.map((id) => (id === 0 ? NONE : entryOf(numbers, id, () => numbers.size)));
  const pieces = Array.from(numbers, (): CharSet[] => []);
  classOf.forEach((id, at) => pieces[id]?.push([starts[at], starts[at + 1] ?? CODE_POINT_LIMIT]));
  return {
    classes: pieces.map(unionOf),
    classesOf: intervalsOf.map((intervals) => unique(intervals.map((at) => classOf[at]))),
    starts,
    classOf,
  };
}
