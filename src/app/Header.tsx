import { FolderOpen, Moon, PanelLeft, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import { DEFAULT_METHOD, METHOD_TITLES } from '../engine/grammar/model';
import { NOTATION_TITLES, type NotationName } from '../engine/notations/titles';
import { openGrammarFiles } from '../store/files';
import { setState, useStore } from '../store/store';
import { toggleTheme, useDark } from '../store/theme';
import { Button, IconButton, Select } from '../ui/controls';
import { chooseFiles } from './FileDrop';
import { Share } from './Share';

export function Header({
  editing,
  onEditing,
}: {
  editing: boolean;
  onEditing: (editing: boolean) => void;
}): ReactElement {
  const dark = useDark();
  return (
    <header className="header">
      <h1>
        Shift
        <span className="dot" aria-hidden>
          •
        </span>
        work
      </h1>
      <IconButton
        icon={PanelLeft}
        label="Show the editors"
        aria-pressed={editing}
        onClick={() => onEditing(!editing)}
      />
      <Button look="quiet" icon={FolderOpen} onClick={() => chooseFiles(openGrammarFiles)}>
        Open
      </Button>
      <span className="spacer" />
      <NotationChoice />
      <MethodChoice />
      <span className="spacer" />
      <Share />
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? 'Light theme' : 'Dark theme'}
        onClick={toggleTheme}
      />
    </header>
  );
}

function NotationChoice(): ReactElement {
  const chosen = useStore((state) => state.notation);
  const read = useStore((state) => state.reading?.notation);
  const detected = chosen || !read ? 'Detect' : `${NOTATION_TITLES[read]} (detected)`;
  return (
    <Select<NotationName | 'detect'>
      label="Notation"
      value={chosen ?? 'detect'}
      options={{ detect: detected, ...NOTATION_TITLES }}
      onChange={(value) => setState({ notation: value === 'detect' ? undefined : value })}
    />
  );
}

function MethodChoice(): ReactElement {
  const method = useStore((state) => state.method ?? state.analysis?.method ?? DEFAULT_METHOD);
  return (
    <Select
      label="Method"
      value={method}
      options={METHOD_TITLES}
      onChange={(value) => setState({ method: value })}
    />
  );
}
