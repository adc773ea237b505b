import type { ReactElement } from 'react';
import { CodeEditor } from '../editor/CodeEditor';
import { Problems } from '../editor/Problems';
import { editGrammar } from '../store/actions';
import { useStore } from '../store/store';
import { Split } from '../ui/Split';
import { InputPane } from './InputPane';

export function Editors(): ReactElement {
  return (
    <Split stacked label="Height of the grammar" first={60}>
      <GrammarPane />
      <InputPane />
    </Split>
  );
}

function GrammarPane(): ReactElement {
  const diagnostics = useStore((state) => state.reading?.diagnostics);
  return (
    <section className="fill" aria-label="Grammar pane">
      <div className="pane-head">
        <h2 className="heading">Grammar</h2>
      </div>
      <CodeEditor field="grammar" />
      <Problems editor="grammar" problems={diagnostics ?? []} onFix={editGrammar} />
    </section>
  );
}
