import { BinaryFileError, decodeText } from '../engine/support/decode';
import { checkSize, LimitError, LIMITS, tooLarge } from '../engine/support/limits';
import { normalizeText } from '../engine/support/text';
import { workspaceOf } from '../share/workspace';
import { notify, openWorkspace, setInput } from './actions';
import { getState } from './store';

/** Undefined, after telling the user why, if the file cannot be read. */
async function textOf(file: File, what: string, limit: number): Promise<string | undefined> {
  try {
    // UTF-16 takes up to twice the room; the exact check is made on the text.
    if (file.size > 2 * limit + 2) throw tooLarge(what, limit);
    const text = normalizeText(decodeText(new Uint8Array(await file.arrayBuffer())));
    checkSize(what, text, limit);
    return text;
  } catch (error) {
    const known = error instanceof BinaryFileError || error instanceof LimitError;
    notify('error', `${file.name}: ${known ? error.message : 'This file could not be read.'}`);
    return undefined;
  }
}

export async function openGrammarFiles(files: readonly File[]): Promise<void> {
  const grammar = await textOf(files[0], 'grammar', LIMITS.grammarBytes);
  if (grammar !== undefined) openWorkspace(workspaceOf({ grammar, view: getState().view }));
}

export async function openInputFiles(files: readonly File[]): Promise<void> {
  const input = await textOf(files[0], 'input', LIMITS.inputBytes);
  if (input !== undefined) setInput(input);
}
