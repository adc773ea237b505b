import type { Draft } from './draft';

/** A way of writing grammars. Nothing after a reader asks which one was used. */
export interface Notation {
  /** Whether the text bears this notation's tell-tale signs. */
  readonly detect: (text: string) => boolean;
  /** Reads `draft.text` into the draft. A mistake is reported there, and reading goes on. */
  readonly read: (draft: Draft) => void;
}
