import type { ReactElement } from 'react';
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
  return [
    pane,
    <Segmented
      label="Show"
      value={pane}
      options={options}
      onChange={(next) => showView(view, next)}
    />,
  ];
}
