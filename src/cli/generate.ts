import { generate } from '../engine/output/generate';
import { FINE, loadGrammar, note, type Invocation } from './command';
import { writeTextFile } from './files';
import { oneOf } from './options';

export async function run(invocation: Invocation): Promise<number> {
  const { options, out } = invocation;
  const target =
    oneOf('target', options.target, ['ts', 'js'] as const) ??
    (/\.[cm]?js$/.test(options.output ?? '') ? 'js' : 'ts');
  const { reading, grammar, method, k, workspace } = await loadGrammar(invocation);
  const { code, notes } = generate(reading.text, grammar, {
    target,
    method,
    k,
    repair: !options['no-repair'],
    messages: workspace?.messages,
  });
  for (const message of notes) note(invocation, 'warning', message);
  if (options.output === undefined) out.line(code.trimEnd());
  else writeTextFile(invocation, options.output, (sink) => sink(code));
  out.set({
    target,
    output: options.output,
    code: options.output === undefined ? code : undefined,
  });
  return FINE;
}
