import { useState, type ReactElement } from 'react';
import { showView } from '../../store/actions';
import { usePane } from '../../ui/panes';
import { Automata } from './Automata';
import { Characters, Stream, Terminals } from './lists';
import './tokens.css';

export default function Tokens(): ReactElement {
  const [pane, switcher] = usePane('tokens', {
    tokens: 'Tokens',
    terminals: 'Terminals',
    automata: 'Automata',
    characters: 'Characters',
  });
  const [text, setText] = useState<string>();
  const scan = (rest: string): void => {
    setText(rest);
    showView('tokens', 'automata');
  };
  if (pane === 'tokens') return <Stream switcher={switcher} onScan={scan} />;
  if (pane === 'automata') return <Automata switcher={switcher} text={text} onText={setText} />;
  return pane === 'terminals' ? (
    <Terminals switcher={switcher} />
  ) : (
    <Characters switcher={switcher} />
  );
}
