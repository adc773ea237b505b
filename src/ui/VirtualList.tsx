import { useVirtualizer } from '@tanstack/react-virtual';
import {
  useEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react';
import { useAnswered } from '../store/queries';
import type { Page } from '../worker/present';
import type { AnswerOf, ArgumentOf, QueryName } from '../worker/registry';
import { classes } from './controls';

/** Browsers cannot scroll much further, so a longer list is shown a part at a time. */
const MOST_ROWS = 100_000;
const PAGE = 16;

interface ListProps {
  readonly label: string;
  readonly count: number;
  /** A CSS grid template for the rows and the head. */
  readonly columns?: string;
  readonly head?: readonly ReactNode[];
  /** A row to keep in sight. */
  readonly current?: number;
  readonly ruled?: boolean;
}

export function VirtualList({
  label,
  count,
  columns,
  head,
  current,
  ruled,
  row,
  onPage,
}: ListProps & {
  row: (index: number) => ReactNode;
  onPage?: (page: Page) => void;
}): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [part, setPart] = useState(0);
  const first = part * MOST_ROWS < count ? part * MOST_ROWS : 0;
  const list = useVirtualizer({
    count: Math.min(count - first, MOST_ROWS),
    getScrollElement: () => scroller.current,
    estimateSize: () => 28,
    overscan: 4,
    useFlushSync: false,
  });

  // Rows that arrive from the worker are taller than their blanks, so the scroll is made again.
  const filled = current !== undefined && current >= 0 && current < count && Boolean(row(current));
  useEffect(() => {
    if (current === undefined || current < 0) return;
    setPart(Math.floor(current / MOST_ROWS));
    const frame = requestAnimationFrame(() => list.scrollToIndex(current % MOST_ROWS));
    return () => cancelAnimationFrame(frame);
  }, [current, list, filled]);

  const items = list.getVirtualItems();
  const from = first + Math.floor((items[0]?.index ?? 0) / PAGE) * PAGE;
  const to = first + (Math.floor((items.at(-1)?.index ?? 0) / PAGE) + 1) * PAGE;
  useEffect(() => onPage?.({ from, to }), [from, to, onPage]);

  return (
    <div
      className={classes('fill', ruled && 'ruled')}
      style={{ '--columns': columns } as CSSProperties}
    >
      {head && (
        <div className="row head">
          {head.map((title, at) => (
            <div key={at}>{title}</div>
          ))}
        </div>
      )}
      <div ref={scroller} className="scroll" role="group" aria-label={label} tabIndex={0}>
        <div className="rows" style={{ height: list.getTotalSize() }}>
          {items.map(({ index, start }) => (
            <div
              key={index}
              ref={list.measureElement}
              data-index={index}
              style={{ transform: `translateY(${start}px)` }}
            >
              {row(first + index) ?? <div className="row" />}
            </div>
          ))}
        </div>
      </div>
      {count > MOST_ROWS && (
        <label className="labelled toolbar">
          Part{' '}
          <input
            type="number"
            min={1}
            max={Math.ceil(count / MOST_ROWS)}
            value={part + 1}
            onChange={({ target }) => setPart(Math.max(0, target.valueAsNumber - 1 || 0))}
          />
          of {Math.ceil(count / MOST_ROWS)}
        </label>
      )}
    </div>
  );
}

type RowOf<Name extends QueryName> = AnswerOf<Name> extends readonly (infer Row)[] ? Row : never;

/** A list whose rows stay in the worker, which is asked for those on screen. */
export function RemoteList<Name extends QueryName>({
  query,
  argument,
  children,
  ...list
}: ListProps & {
  query: Name;
  argument?: Omit<ArgumentOf<Name>, keyof Page>;
  children: (row: RowOf<Name>, index: number) => ReactNode;
}): ReactElement {
  const [page, setPage] = useState<Page>({ from: 0, to: PAGE });
  const answered = useAnswered(query, { ...argument, ...page } as ArgumentOf<Name>);
  const rows = answered?.answer as RowOf<Name>[] | undefined;
  const from = (answered?.argument as Page | undefined)?.from ?? 0;
  const row = (index: number): ReactNode =>
    rows?.[index - from] && children(rows[index - from], index);
  return <VirtualList {...list} row={row} onPage={setPage} />;
}
