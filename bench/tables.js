/** From the text of a grammar to its table and conflicts. */
import { readFileSync } from 'node:fs';
import jison from 'jison';
import { compile } from '../dist-lib/index.js';
import {
  command,
  corpus,
  hasCorpusAndBison,
  ms,
  peakOf,
  race,
  shiftwork,
  table,
  times,
} from './measure.js';

const TYPES = { lalr1: 'lalr', ielr1: 'ielr', lr1: 'canonical-lr' };

/** The same rules in Jison's JSON form, so that it is not charged for reading them. */
function forJison(path) {
  const text = shiftwork('convert', path, '--to', 'textbook').stdout;
  const bnf = {};
  let head;
  for (const line of text.split('\n').filter((each) => /->|^\s*\|/.test(each))) {
    const words = line.trim().split(/\s+/);
    if (words[1] === '->') head = words.splice(0, 2)[0];
    const alternatives = ` ${words.join(' ')}`.split(' | ').filter(Boolean);
    (bnf[head] ??= []).push(...alternatives.map((each) => each.replace('ε', '').trim()));
  }
  return { bnf, start: /^%start (\S+)/m.exec(text)?.[1] };
}

export function run() {
  if (!hasCorpusAndBison()) return;
  const row = table('Work', 'Shiftwork', 'Peer', 'Peer ÷ Shiftwork');
  const work = [
    ['postgres-gram.y', 'lalr1'],
    ['mysql.yy', 'lalr1'],
    ['postgres-gram.y', 'ielr1'],
    ['mysql.yy', 'ielr1'],
    ['ada95.y', 'lr1'],
  ];
  for (const [name, method] of work) {
    const path = corpus(`yacc/${name}`);
    const text = readFileSync(path, 'utf8');
    const bison = () =>
      command('bison', ['-fsyntax-only', '-Wnone', `-Flr.type=${TYPES[method]}`, path]);
    const [warm, theirs] = race(
      [() => compile(text, { method }), bison],
      method === 'lalr1' ? 9 : 3,
      method === 'lalr1' ? 4 : 1,
    );
    row(`\`${name}\`, ${method}, warm`, ms(warm), `Bison ${ms(theirs)}`, times(theirs / warm));
    if (method !== 'lalr1') continue;
    const [whole, startUp, again] = race(
      [() => shiftwork('analyze', path), () => shiftwork('--version'), bison],
      9,
    );
    const peak = peakOf(['analyze', path]);
    row(
      `\`${name}\`, ${method}, cold`,
      `${ms(whole - startUp)}, ${Math.round(peak)} MB`,
      `Bison ${ms(again)}`,
      times(again / (whole - startUp)),
    );
  }

  const path = corpus('yacc/c11.y');
  const [text, rules] = [readFileSync(path, 'utf8'), forJison(path)];
  const [ours] = race([() => compile(text)], 21, 20);
  jison.Jison.print = jison.print = () => undefined;
  const log = console.log;
  console.log = () => undefined;
  let states;
  const [theirs] = race(
    [() => (states = new jison.Generator(rules, { type: 'lalr' }).table.length)],
    3,
    1,
  );
  console.log = log;
  if (Math.abs(states - compile(text).states) > 1)
    throw new Error(`Jison built another automaton, of ${states} states.`);
  row('`c11.y`, lalr1, warm', ms(ours), `Jison ${ms(theirs)}`, times(theirs / ours));
}
