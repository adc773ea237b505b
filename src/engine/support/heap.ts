/** A binary min-heap. Entries of equal priority leave in the order that they came. */
export class Heap<Value> {
  private readonly entries: { priority: number; serial: number; value: Value }[] = [];
  private serial = 0;

  get size(): number {
    return this.entries.length;
  }

  push(priority: number, value: Value): void {
    const { entries } = this;
    const entry = { priority, serial: this.serial++, value };
    let at = entries.length;
    for (; at > 0 && priority < entries[(at - 1) >> 1].priority; at = (at - 1) >> 1) {
      entries[at] = entries[(at - 1) >> 1];
    }
    entries[at] = entry;
  }

  pop(): Value | undefined {
    const { entries } = this;
    if (entries.length <= 1) return entries.pop()?.value;
    const { value } = entries[0];
    entries[0] = entries[entries.length - 1];
    entries.pop();
    for (let at = 0, child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && this.before(child + 1, child)) child++;
      if (!this.before(child, at)) break;
      const lower = entries[at];
      entries[at] = entries[child];
      entries[child] = lower;
    }
    return value;
  }

  private before(i: number, j: number): boolean {
    const a = this.entries[i];
    const b = this.entries[j];
    return a.priority < b.priority || (a.priority === b.priority && a.serial < b.serial);
  }
}
