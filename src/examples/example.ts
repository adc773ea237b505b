import { workspaceOf, type Workspace } from '../share/workspace';

export interface Example {
  readonly title: string;
  readonly topic: string;
  /** Two sentences. */
  readonly notice: string;
  readonly workspace: Workspace;
}

interface Fields extends Partial<Workspace> {
  readonly grammar: string;
  readonly input: string;
  /** Beside the input itself, if that is accepted. */
  readonly accept: readonly string[];
  readonly reject: readonly string[];
}

export function example(
  title: string,
  notice: string,
  { grammar, accept, reject, ...fields }: Fields,
): Omit<Example, 'topic'> {
  const tests = [
    ...accept.map((input, at) => ({ name: `good ${at + 1}`, input, accept: true })),
    ...reject.map((input, at) => ({ name: `bad ${at + 1}`, input, accept: false })),
  ];
  return {
    title,
    notice,
    workspace: workspaceOf({ ...fields, grammar: `${grammar.trim()}\n`, tests }),
  };
}
