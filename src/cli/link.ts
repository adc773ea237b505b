import { METHODS } from '../engine/grammar/model';
import { checkSize, LIMITS } from '../engine/support/limits';
import { fragmentOf } from '../share/link';
import { workspaceOf } from '../share/workspace';
import { FINE, loadInput, readGrammarFile, REFUSED, type Command } from './command';
import { oneOf } from './options';
import { DEFAULT_PORT } from './serve';

export const link: Command = {
  usage: 'link FILE [--input TEXT] [--base URL]',
  summary: 'print a link that opens the grammar',
  options: ['input', 'input-file', 'base'],
  run(invocation) {
    const { options, out } = invocation;
    const method = oneOf('method', options.method, METHODS);
    const input = loadInput(invocation)?.text ?? '';
    checkSize('input', input, LIMITS.inputBytes);
    const reading = readGrammarFile(invocation);
    checkSize('grammar', reading.text, LIMITS.grammarBytes);
    const workspace = workspaceOf({
      grammar: reading.text,
      notation: options.notation === undefined ? undefined : reading.notation,
      method,
      start: options.start,
      input,
    });
    const base = (options.base ?? `http://localhost:${DEFAULT_PORT}/`).replace(/#.*/s, '');
    const url = base + fragmentOf(workspace);
    // A broken grammar still gets its link: that is how one asks for help with it.
    out.line(url);
    out.set({ url });
    return reading.grammar ? FINE : REFUSED;
  },
};
