/** A set of small integers, 32 to a word. */
export type Bits = Uint32Array;

export function newBits(size: number): Bits {
  return new Uint32Array((size + 31) >>> 5);
}

export function hasBit(bits: Bits, index: number): boolean {
  return (bits[index >>> 5] & (1 << (index & 31))) !== 0;
}

export function addBit(bits: Bits, index: number): void {
  bits[index >>> 5] |= 1 << (index & 31);
}

export function removeBit(bits: Bits, index: number): void {
  bits[index >>> 5] &= ~(1 << (index & 31));
}

export function addAll(target: Bits, source: Bits): void {
  for (let word = 0; word < source.length; word++) target[word] |= source[word];
}

export function removeAll(target: Bits, source: Bits): void {
  for (let word = 0; word < source.length; word++) target[word] &= ~source[word];
}

export function bitsOf(size: number, indexes: Iterable<number>): Bits {
  const bits = newBits(size);
  for (const index of indexes) addBit(bits, index);
  return bits;
}

export function intersects(a: Bits, b: Bits): boolean {
  for (let word = 0; word < a.length; word++) if ((a[word] & b[word]) !== 0) return true;
  return false;
}

export function intersection(a: Bits, b: Bits): Bits {
  return a.map((word, index) => word & b[index]);
}

/** The members in ascending order. */
export function members(bits: Bits): number[] {
  const result: number[] = [];
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) {
      result.push((word << 5) + 31 - Math.clz32(rest & -rest));
    }
  }
  return result;
}

/** Many sets of one size in a single buffer, so that a set costs no allocation. */
export class BitMatrix {
  readonly width: number;
  readonly words: Uint32Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.width = (columns + 31) >>> 5;
    this.words = new Uint32Array(rows * this.width);
  }

  /** A view: writing to it writes to the matrix. */
  row(row: number): Bits {
    return this.words.subarray(row * this.width, (row + 1) * this.width);
  }

  has(row: number, column: number): boolean {
    return (this.words[row * this.width + (column >>> 5)] & (1 << (column & 31))) !== 0;
  }

  add(row: number, column: number): void {
    this.words[row * this.width + (column >>> 5)] |= 1 << (column & 31);
  }

  addRow(row: number, source: BitMatrix, sourceRow: number): void {
    const { width, words } = this;
    const from = source.words;
    for (let to = row * width, at = sourceRow * width, end = to + width; to < end; to++, at++) {
      words[to] |= from[at];
    }
  }

  clone(): BitMatrix {
    const copy = new BitMatrix(this.rows, this.columns);
    copy.words.set(this.words);
    return copy;
  }
}
