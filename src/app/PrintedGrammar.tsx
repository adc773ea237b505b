import type { ReactElement } from 'react';
import { useStore } from '../store/store';

const MOST_PRINTED = 3000;

/** On paper, the editors give way to their text. */
export function PrintedGrammar(): ReactElement {
  const clip = (text: string): string =>
    text.length > MOST_PRINTED ? `${text.slice(0, MOST_PRINTED)}…` : text;
  const grammar = useStore((state) => clip(state.grammar));
  const input = useStore((state) => clip(state.input));
  return (
    <div className="printed">
      <pre>{grammar}</pre>
      <pre>{input}</pre>
    </div>
  );
}
