import { addAll, newBits, type Bits } from '../support/bits';
import type { Index } from '../grammar/model';

export type SetId = Index<'set'>;
export const EMPTY_SET: SetId = 0;

/** Gives equal lookahead sets one number, so that LR(1) states compare as lists of integers. */
export class SetPool {
  readonly sets: Bits[] = [];
  private readonly byContents = new Map<string, SetId>();
  private readonly unions: Map<SetId, SetId>[] = [];

  constructor(size: number) {
    this.intern(newBits(size));
  }

  /** Takes the set over: the caller must not change it afterwards. */
  intern(set: Bits): SetId {
    const key = set.join();
    let id = this.byContents.get(key);
    if (id === undefined) {
      this.byContents.set(key, (id = this.sets.length));
      this.sets.push(set);
      this.unions.push(new Map());
    }
    return id;
  }

  union(a: SetId, b: SetId): SetId {
    if (a === b || b === EMPTY_SET) return a;
    if (a === EMPTY_SET) return b;
    let id = this.unions[a].get(b);
    if (id === undefined) {
      const set = this.sets[a].slice();
      addAll(set, this.sets[b]);
      this.unions[a].set(b, (id = this.intern(set)));
    }
    return id;
  }
}
