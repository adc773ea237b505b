import type { ReactElement } from 'react';
import { useQuery } from '../../store/queries';
import { Empty } from '../../ui/controls';
import { Tree } from '../../ui/drawing/Tree';
import type { Configuration } from '../../worker/queries/trace';

export function ParseTree({ step, now }: { step: number; now?: Configuration }): ReactElement {
  const nodes = useQuery('tree.atStep', { step, folding: { opened: [], closed: [] } });
  if (!nodes?.length) return <Empty>The tree grows here as the input is parsed.</Empty>;
  const handle = now?.stack.slice(now.stack.length - now.handle).map(({ node }) => node) ?? [];
  return (
    <Tree
      label="Parse tree"
      nodes={nodes}
      exists={({ id }) => id < step}
      lit={({ id }) => handle.includes(id)}
      onSelect={() => undefined}
      focus={now?.stack.at(-1)?.node}
    />
  );
}
