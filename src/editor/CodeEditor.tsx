import { useEffect, useRef, useState, type ReactElement } from 'react';
import { setGrammar, setInput } from '../store/actions';
import { useStore } from '../store/store';
import type { Binding } from './binding';
import './editor.css';

const EDITORS = {
  grammar: { label: 'Grammar', set: setGrammar, load: () => import('./grammar-editor') },
  input: { label: 'Input', set: setInput, load: () => import('./input-editor') },
};

/** Monaco loads once the first result is on screen. Until then, or if it fails to, a plain field serves. */
export function CodeEditor({ field }: { field: keyof typeof EDITORS }): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const plain = useRef<HTMLTextAreaElement>(null);
  const [ready, setReady] = useState(false);
  const answered = useStore((state) => state.reading !== undefined);
  const text = useStore((state) => (ready ? '' : state[field]));

  useEffect(() => {
    if (!answered) return;
    let binding: Binding | undefined;
    let live = true;
    const load = async (): Promise<void> => {
      const { mount } = await EDITORS[field].load();
      if (!live || !container.current) return;
      binding = mount(container.current);
      if (plain.current && plain.current === document.activeElement) {
        binding.editor.setPosition(binding.model.getPositionAt(plain.current.selectionStart));
        binding.editor.focus();
      }
      setReady(true);
    };
    const timer = setTimeout(() => void load().catch(console.warn), 60);
    return () => {
      live = false;
      clearTimeout(timer);
      binding?.dispose();
    };
  }, [field, answered]);

  const { label, set } = EDITORS[field];
  return (
    <div className="code-editor" data-field={field}>
      <div ref={container} />
      {!ready && (
        <textarea
          ref={plain}
          aria-label={label}
          wrap="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => set(target.value)}
        />
      )}
    </div>
  );
}
