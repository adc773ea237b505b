import { convert, TARGETS } from '../engine/output/convert';
import { FINE, loadGrammar, note, type Invocation } from './command';
import { writeTextFile } from './files';
import { oneOf, Refusal } from './options';

export async function run(invocation: Invocation): Promise<number> {
  const { options, out } = invocation;
  const target = oneOf('to', options.to, TARGETS);
  if (!target) throw new Refusal(`Say which notation to write with --to: ${TARGETS.join(', ')}.`);
  const { text, losses } = convert((await loadGrammar(invocation)).grammar, target);
  for (const loss of losses) note(invocation, 'warning', loss);
  if (options.output === undefined) out.line(text.trimEnd());
  else writeTextFile(invocation, options.output, (sink) => sink(text));
  out.set({ text, losses });
  return FINE;
}
