import { useState, type ReactElement } from 'react';
import { openGrammarFiles } from '../store/files';
import { Split, useIsPhone } from '../ui/Split';
import './app.css';
import { Editors } from './Editors';
import { FileDrop } from './FileDrop';
import { Header } from './Header';
import { Notice } from './Notices';
import { StatusBar } from './StatusBar';
import { Views } from './Views';

export function App(): ReactElement {
  const phone = useIsPhone();
  const [editing, setEditing] = useState(!phone);
  return (
    <FileDrop hint="Drop a grammar to open it" onFiles={openGrammarFiles}>
      <Header editing={editing} onEditing={setEditing} />
      <main className="fill">
        <Notice />
        {!editing ? (
          <Views />
        ) : phone ? (
          <Editors />
        ) : (
          <Split label="Width of the editors" first={31}>
            <Editors />
            <Views />
          </Split>
        )}
      </main>
      <StatusBar />
    </FileDrop>
  );
}
