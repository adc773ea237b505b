import { useSyncExternalStore, type ReactElement, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';

const phone = matchMedia('(max-width: 700px)');

export function useIsPhone(): boolean {
  return useSyncExternalStore(
    (changed) => {
      phone.addEventListener('change', changed);
      return () => phone.removeEventListener('change', changed);
    },
    () => phone.matches,
  );
}

interface Props {
  readonly label: string;
  /** The first part's share, in per cent. */
  readonly first: number;
  /** One above the other. A phone has room for nothing else. */
  readonly stacked?: boolean;
  readonly children: readonly [ReactNode, ReactNode];
}

export function Split({ label, first, stacked, children }: Props): ReactElement {
  const vertical = useIsPhone() || stacked;
  return (
    <Group
      key={String(vertical)}
      orientation={vertical ? 'vertical' : 'horizontal'}
      style={{ flex: 1, minHeight: 0 }}
    >
      <Panel defaultSize={`${first}%`} minSize="10%" className="fill">
        {children[0]}
      </Panel>
      <Separator className="divider" aria-label={label} />
      <Panel defaultSize={`${100 - first}%`} minSize="10%" className="fill">
        {children[1]}
      </Panel>
    </Group>
  );
}
