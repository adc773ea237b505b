import { NONE } from '../engine/grammar/model';
import { namesOf } from '../engine/grammar/names';
import { describeCounts } from '../engine/lr/expectations';
import { tableOf } from '../engine/lr/methods';
import { writeTreeJson, writeTreeOutline } from '../engine/output/trees';
import { inputErrors } from '../engine/parse/errors';
import { isAccepted, traceInput } from '../engine/parse/trace';
import { LineIndex } from '../engine/support/text';
import { FINE, FOUND, loadGrammar, loadInput, type Command } from './command';
import { Refusal } from './options';
import { Streamed } from './output';

export const parse: Command = {
  usage: 'parse FILE (--input TEXT | --input-file F)',
  summary: 'parse an input and print its tree',
  options: ['input', 'input-file'],
  run(invocation) {
    const { file, out } = invocation;
    out.set({ accepted: false, errors: [] });
    const input = loadInput(invocation);
    if (!input) throw new Refusal('Give the text to parse with --input or --input-file.');
    const { grammar, method } = loadGrammar(invocation);
    const table = tableOf(grammar, method);
    if (table.conflicts.length > 0) {
      const message = `The table has ${describeCounts(table.counts)}. The parse takes the default choices: shift, else the earlier rule.`;
      out.report(file, '', [{ severity: 'info', message, span: { start: 0, end: 0 } }]);
    }

    const trace = traceInput(table, input.text);
    const accepted = isAccepted(trace);
    const lines = new LineIndex(input.text);
    const errors = inputErrors(trace).map(({ span, message, expected }) => ({
      ...lines.position(span.start),
      message,
      expected: namesOf(grammar, expected),
    }));
    for (const { line, column, message } of errors) {
      out.tell(`${input.name}:${line}:${column}`, 'error', message);
    }
    out.set({ accepted, errors });
    if (trace.root !== NONE) {
      out.set({ tree: new Streamed((sink) => writeTreeJson(trace.log, trace.root, sink)) });
      if (!out.json) writeTreeOutline(trace.log, trace.root, out.write);
    }
    out.line(accepted ? 'accepted' : 'rejected');
    return accepted ? FINE : FOUND;
  },
};
