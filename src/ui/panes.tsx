import { memo, useEffect, useRef, type ReactElement } from 'react';
import type { ViewName } from '../share/workspace';
import { showView } from '../store/actions';
import { useStore } from '../store/store';
import { Segmented } from './controls';

/** The part of a view that is shown, which links remember, and the control that chooses it. */
export function usePane<Pane extends string>(
  view: ViewName,
  options: Readonly<Partial<Record<Pane, string>>>,
): [Pane, ReactElement] {
  const chosen = useStore((state) => state.panes[view]);
  const offered = (Object.keys(options) as Pane[]).filter((name) => options[name]);
  const pane = offered.find((name) => name === chosen) ?? offered[0];
  return [pane, <Switcher view={view} pane={pane} options={options} />];
}

/** Each pane mounts a switcher of its own, which takes the focus over from the one that was just used. */
let handingOver = false;

const Switcher = memo(
  function Switcher({
    view,
    pane,
    options,
  }: {
    view: ViewName;
    pane: string;
    options: Partial<Record<string, string>>;
  }): ReactElement {
    const group = useRef<HTMLDivElement>(null);
    useEffect(() => {
      if (handingOver) group.current?.querySelector<HTMLElement>('[data-state=on]')?.focus();
      handingOver = false;
    }, [pane]);
    const choose = (next: string): void => {
      handingOver = true;
      showView(view, next);
    };
    return <Segmented ref={group} label="Show" value={pane} options={options} onChange={choose} />;
  },
  (a, b) => JSON.stringify(a) === JSON.stringify(b),
);
