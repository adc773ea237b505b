import { Tabs } from 'radix-ui';
import { lazy, type ComponentType, type ReactElement } from 'react';
import { formatCount } from '../engine/support/phrases';
import { VIEWS, type ViewName } from '../share/workspace';
import { showView } from '../store/actions';
import { useStore } from '../store/store';
import { Boundary } from '../ui/Boundary';
import { Empty } from '../ui/controls';
import type { AnalysisSummary } from '../worker/summary';
import { BuildState } from './Notices';

const COMPONENTS: Record<ViewName, ComponentType<{ analysis: AnalysisSummary }>> = {
  overview: lazy(() => import('../views/overview/Overview')),
  automaton: lazy(() => import('../views/automaton/Automaton')),
  table: lazy(() => import('../views/table/Table')),
  conflicts: lazy(() => import('../views/conflicts/Conflicts')),
  trace: lazy(() => import('../views/trace/Trace')),
  tokens: lazy(() => import('../views/tokens/Tokens')),
};

const titleOf = (view: ViewName): string => view[0].toUpperCase() + view.slice(1);

export function Views(): ReactElement {
  const view = useStore((state) => state.view);
  const analysis = useStore((state) => state.analysis);
  const document = useStore((state) => state.document);
  const run = useStore((state) => state.run);
  const unreadable = useStore(
    (state) =>
      state.reading?.text === state.grammar && !state.refusal && !state.progress && state.stale,
  );
  const conflicts = analysis?.conflictCount ?? 0;
  const practice = useStore((state) => state.practice);
  const View = COMPONENTS[view];
  return (
    <Tabs.Root className="fill" value={view} onValueChange={(next) => showView(next as ViewName)}>
      <div className="pane-head views-head">
        <Tabs.List className="tabs" aria-label="Views">
          {VIEWS.map((name) => (
            <Tabs.Trigger key={name} value={name}>
              {titleOf(name)}
              {name === 'conflicts' && conflicts > 0 && (
                <>
                  {' '}
                  <span className={analysis?.conflictsExpected ? 'badge' : 'badge bad'}>
                    {formatCount(conflicts)}
                  </span>
                </>
              )}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {practice && <span className="badge warn wide-only">Practice</span>}
      </div>
      <BuildState />
      <Tabs.Content className="fill view" data-large={analysis?.large} value={view} tabIndex={-1}>
        <Boundary key={`${document} ${view}`} name={titleOf(view)} revision={run ?? analysis}>
          {analysis ? (
            <View analysis={analysis} />
          ) : (
            unreadable && (
              <Empty title="No grammar yet">
                Type one in the editor, or drop a file here. Any mistakes are listed under the
                editor.
              </Empty>
            )
          )}
        </Boundary>
      </Tabs.Content>
    </Tabs.Root>
  );
}
