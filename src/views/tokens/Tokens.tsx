import type { ReactElement } from 'react';
import { useQuery } from '../../store/queries';
import { Sym } from '../../ui/mentions';
import { Split } from '../../ui/Split';
import { RemoteList } from '../../ui/VirtualList';

export default function Tokens(): ReactElement {
  const counts = useQuery('tokens.counts', null);
  return (
    <Split label="Width of the tokens" first={50}>
      <RemoteList
        label="Token stream"
        query="tokens.stream"
        count={counts?.tokens ?? 0}
        columns="4rem 1fr 1fr"
        head={['Place', 'Token', 'Text']}
      >
        {({ line, column, symbol, text }) => (
          <div className="row">
            <span className="muted number">
              {line}:{column}
            </span>
            <span>
              <Sym symbol={symbol} />
            </span>
            <span className="literal">{text}</span>
          </div>
        )}
      </RemoteList>
      <RemoteList
        label="Terminals"
        query="tokens.terminals"
        count={counts?.terminals ?? 0}
        columns="1fr 2fr"
        head={['Terminal', 'Matches']}
      >
        {({ symbol, ways }) => (
          <div className="row">
            <span>
              <Sym symbol={symbol} />
            </span>
            <span>{ways.map(({ text }) => text).join(', or ')}</span>
          </div>
        )}
      </RemoteList>
    </Split>
  );
}
