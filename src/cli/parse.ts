import { END, NONE } from '../engine/grammar/model';
import { namesOf } from '../engine/grammar/names';
import { describeCounts } from '../engine/lr/expectations';
import { writeTreeJson, writeTreeOutline } from '../engine/output/trees';
import { parseInput } from '../engine/parse';
import type { Forest, NodeId } from '../engine/parse/forest';
import { parseGenerally, type GeneralParse } from '../engine/parse/general';
import { inputLinesOf, type Parse } from '../engine/parse/parse';
import { isTrace, type Trace } from '../engine/parse/trace';
import { tokenize } from '../engine/regular/lexer';
import { range } from '../engine/support/collections';
import { FINE, FOUND, loadGrammar, loadInput, type Command } from './command';
import { Refusal } from './options';
import { Streamed, type Output } from './output';

const TREES_LISTED = 10;
/** Past this many symbols each way, a line of a trace is cut, or the output would grow with its square. */
const WIDEST = 500;

export function treeJson({ forest, root }: { forest: Forest; root: NodeId }): Streamed {
  return new Streamed((sink) => writeTreeJson(forest, root, sink));
}

export const parse: Command = {
  usage: 'parse FILE (--input TEXT | --input-file F) [--trace] [--all]',
  summary: 'parse an input and print its tree, each step, or all its trees',
  options: ['input', 'input-file', 'trace', 'all'],
  run(invocation) {
    const { file, options, out } = invocation;
    out.set({ accepted: false, errors: [] });
    const input = loadInput(invocation);
    if (!input) throw new Refusal('Give the text to parse with --input or --input-file.');
    if (options.all && options.trace)
      throw new Refusal('The general parser has no steps. Give either --trace or --all.');
    const { grammar, method } = loadGrammar(invocation);

    const general = options.all
      ? parseGenerally(grammar, { text: input.text, tokens: tokenize(grammar, input.text) })
      : undefined;
    const result = general ?? parseInput(grammar, method, input.text);
    if (isTrace(result) && result.table.conflicts.length > 0) {
      const message = `The table has ${describeCounts(result.table.counts)}. The parse takes the default choices: shift, else the earlier rule.`;
      out.report(file, '', [{ severity: 'info', message, span: { start: 0, end: 0 } }]);
    }
    if (options.trace && isTrace(result)) printTrace(result, out);
    printErrors(result, input.name, out);
    if (result.root !== NONE) out.set({ tree: treeJson(result) });
    if (general) printAll(general, out);
    else if (result.root !== NONE && !out.json && !options.trace)
      writeTreeOutline(result.forest, result.root, out.write);
    out.set({ accepted: result.accepted });
    out.line(result.accepted ? 'accepted' : 'rejected');
    return result.accepted ? FINE : FOUND;
  },
};

function printErrors(result: Parse, name: string, out: Output): void {
  const errors = result.errors().map(({ span, message, expected, fixes }) => ({
    ...inputLinesOf(result).position(span.start),
    message,
    expected: namesOf(result.forest.grammar, expected),
    repairs: fixes?.map(({ title }) => title),
  }));
  for (const { line, column, message, repairs = [] } of errors) {
    out.tell(`${name}:${line}:${column}`, 'error', message);
    for (const repair of repairs.slice(0, 3))
      out.tell(`${name}:${line}:${column}`, 'info', `A repair: ${repair}`);
  }
  out.set({ errors });
}

function printTrace({ log, tokens }: Trace, out: Output): void {
  const name = (symbol: number): string => log.grammar.symbols[symbol]?.name ?? '?';
  const lines: string[] = [];
  for (let step = 0; step <= log.count; step++) {
    if (step > 0 && ['accept', 'error'].includes(log.kind(step - 1))) continue;
    const stack = log.stack(step, WIDEST + 1).map((node) => name(log.symbol(node)));
    const position = log.position(step);
    const rest = range(position, Math.min(tokens.count, position + WIDEST + 1))
      .filter((token) => tokens.symbol[token] !== END)
      .map((token) => name(tokens.symbol[token]));
    if (stack.length > WIDEST) stack[0] = '…';
    if (rest.length > WIDEST) rest[WIDEST] = '…';
    const line = [...stack, '|', ...rest].join(' ');
    if (out.json) lines.push(line);
    else out.line(line);
  }
  out.set({ trace: lines });
}

function printAll(general: GeneralParse, out: Output): void {
  const all = general.trees();
  const count = String(all.count());
  const trees = range(0, Math.min(all.pages, TREES_LISTED)).map((number) => all.tree(number));
  out.set({ count, trees: trees.map(treeJson) });
  for (const [at, { forest, root }] of out.json ? [] : trees.entries()) {
    out.line(`Tree ${at + 1}:`);
    writeTreeOutline(forest, root, out.write);
  }
  out.line(
    count === 'infinite' ? 'infinitely many trees' : `${count} ${count === '1' ? 'tree' : 'trees'}`,
  );
}
