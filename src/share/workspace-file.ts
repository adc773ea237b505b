/** Work as a file, and as it is kept in the browser. Whatever a release wrote, every later one opens. */
import * as v from 'valibot';
import { normalizeText } from '../engine/support/text';
import { workspaceOf, WorkspaceSchema, type Workspace } from './workspace';

const FORMAT = 'shiftwork-workspace';
const VERSION = 1;
export const WORKSPACE_EXTENSION = '.shiftwork.json';

/** Its message is meant for the user. */
export class WorkspaceError extends Error {
  override name = 'WorkspaceError';
}

export interface NamedWorkspace {
  readonly name: string;
  readonly workspace: Workspace;
}

const FileSchema = v.object({
  format: v.literal(FORMAT),
  version: v.number(),
  name: v.fallback(v.string(), 'Untitled'),
  workspace: v.unknown(),
});

export function toRecord({ name, workspace }: NamedWorkspace): object {
  return { format: FORMAT, version: VERSION, name, workspace };
}

export function fromRecord(record: unknown): NamedWorkspace {
  const file = v.safeParse(FileSchema, record);
  if (file.success && file.output.version > VERSION)
    throw new WorkspaceError('This was saved by a newer Shiftwork. Reload the page to get it.');
  const parsed = v.safeParse(WorkspaceSchema, file.success && file.output.workspace);
  if (!file.success || !parsed.success)
    throw new WorkspaceError('This saved work is damaged, and cannot be opened.');
  const { grammar, input } = parsed.output;
  return {
    name: file.output.name,
    workspace: workspaceOf({
      ...parsed.output,
      grammar: normalizeText(grammar),
      input: normalizeText(input),
    }),
  };
}

export function toFileText(work: NamedWorkspace): string {
  return `${JSON.stringify(toRecord(work), undefined, 2)}\n`;
}

/** Undefined if the text is something else, such as a grammar. */
export function fromFileText(text: string): NamedWorkspace | undefined {
  if (!/^\s*\{/.test(text) || !text.includes(`"${FORMAT}"`)) return undefined;
  let record: unknown;
  try {
    record = JSON.parse(text);
  } catch {
    throw new WorkspaceError(
      'This workspace file is damaged or was cut off, so it cannot be opened.',
    );
  }
  return fromRecord(record);
}
