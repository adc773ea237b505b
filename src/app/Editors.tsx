import { FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { CodeEditor } from '../editor/CodeEditor';
import { Problems } from '../editor/Problems';
import { editGrammar, editInput } from '../store/actions';
import { openInputFiles } from '../store/files';
import { useStore } from '../store/store';
import { IconButton } from '../ui/controls';
import { Split } from '../ui/Split';
import { chooseFiles, FileDrop } from './FileDrop';

export function Editors(): ReactElement {
  return (
    <Split stacked label="Height of the grammar" first={64}>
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

function InputPane(): ReactElement {
  const run = useStore((state) => state.run);
  return (
    <FileDrop hint="Drop a file to parse it" onFiles={openInputFiles}>
      <div className="pane-head">
        <h2 className="heading">Input</h2>
        <span className="spacer" />
        <IconButton
          icon={FolderOpen}
          label="Open an input file"
          onClick={() => chooseFiles(openInputFiles)}
        />
      </div>
      <CodeEditor field="input" />
      <Problems editor="input" problems={run?.input.trim() ? run.errors : []} onFix={editInput} />
    </FileDrop>
  );
}
