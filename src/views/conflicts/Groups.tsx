import type { ReactElement } from 'react';
import type { Verdict } from '../../engine/conflicts/explain';
import { groupBy } from '../../engine/support/collections';
import { formatCount } from '../../engine/support/phrases';
import { selectState } from '../../store/actions';
import { useQuery } from '../../store/queries';
import { Rule, Symbols, Unlinked } from '../../ui/mentions';
import { VirtualList } from '../../ui/VirtualList';

const TONES = { ambiguous: 'bad', method: 'good', lookahead: 'warn', undecided: '' };

export function VerdictBadge({
  kind,
  count,
}: {
  kind: Verdict['kind'];
  count?: number;
}): ReactElement {
  return (
    <span className={`badge ${TONES[kind]}`}>
      {count} {kind}
    </span>
  );
}

interface Props {
  readonly filter: string;
  readonly selected: number;
  readonly verdicts: readonly { readonly group: number; readonly kind: Verdict['kind'] }[];
}

/** The conflicts, a row for each cause. */
export function Groups({ filter, selected, verdicts }: Props): ReactElement {
  const groups = useQuery('conflicts.groups', filter) ?? [];
  const byGroup = groupBy(verdicts, ({ group }) => group);
  const row = (at: number): ReactElement => {
    const { group, count, rule, rival, tokens, first } = groups[at];
    const kinds = [...groupBy(byGroup.get(group) ?? [], ({ kind }) => kind)];
    return (
      <button
        type="button"
        className="row"
        aria-current={group === selected}
        onClick={() => selectState(first.state, first.column, first.conflict)}
      >
        <span className="end number">{formatCount(count)} ×</span>
        <span className="clipped">
          {rival ? (
            <>
              <span className="action reduce">reduce</span> <Rule rule={rival} />
            </>
          ) : (
            <span className="action shift">shift</span>
          )}
          <span className="muted"> or </span>
          <span className="action reduce">reduce</span> <Rule rule={rule} />
          <span className="muted"> on </span>
          <Symbols symbols={tokens} most={8} />
        </span>
        <span>
          {kinds.map(([kind, { length }]) => (
            <VerdictBadge key={kind} kind={kind} count={kinds.length > 1 ? length : undefined} />
          ))}
        </span>
      </button>
    );
  };
  return (
    <div className="groups" style={{ height: `${1.8 * Math.max(1, groups.length) + 0.1}rem` }}>
      {groups.length === 0 && filter && (
        <p className="row muted">No conflict involves that rule or line.</p>
      )}
      <Unlinked>
        <VirtualList
          label="Causes"
          count={groups.length}
          columns="2.6rem minmax(0, 1fr) auto"
          current={groups.findIndex(({ group }) => group === selected)}
          row={row}
        />
      </Unlinked>
    </div>
  );
}
