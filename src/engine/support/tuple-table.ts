import { IntList } from './int-list';
import { ListsBuilder } from './relation';

const FREE = -1;

/** Numbers distinct sequences of integers 0, 1, 2, … in the order that they are first seen. */
export class TupleTable {
  count = 0;
  private readonly tuples = new ListsBuilder();
  private readonly hashes = new IntList();
  private slots = new Int32Array(64).fill(FREE);

  /** A view, valid until the next new tuple. */
  tuple(id: number): Int32Array {
    const { start, values } = this.tuples;
    return values.data.subarray(start.data[id], start.data[id + 1]);
  }

  /** The number of the tuple made of the first `size` entries of `values`. */
  intern(values: ArrayLike<number>, size = values.length): number {
    let hash = size;
    for (let at = 0; at < size; at++) {
      hash = Math.imul(hash ^ values[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (; this.slots[slot] !== FREE; slot = (slot + 1) & mask) {
      const id = this.slots[slot];
      if (this.hashes.data[id] === hash && this.equals(id, values, size)) return id;
    }
    this.slots[slot] = this.count;
    this.hashes.push(hash);
    for (let at = 0; at < size; at++) this.tuples.values.push(values[at]);
    this.tuples.endList();
    if (++this.count * 2 > mask) this.grow();
    return this.count - 1;
  }

  private equals(id: number, values: ArrayLike<number>, size: number): boolean {
    const from = this.tuples.start.data[id];
    if (this.tuples.start.data[id + 1] - from !== size) return false;
    const stored = this.tuples.values.data;
    for (let at = 0; at < size; at++) if (stored[from + at] !== values[at]) return false;
    return true;
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 4).fill(FREE);
    const mask = this.slots.length - 1;
    for (let id = 0; id < this.count; id++) {
      let slot = this.hashes.data[id] & mask;
      while (this.slots[slot] !== FREE) slot = (slot + 1) & mask;
      this.slots[slot] = id;
    }
  }
}
