import { METHOD_TITLES, METHODS, NONE, type Grammar } from '../engine/grammar/model';
import { namesOf, ruleText, terminalsIn } from '../engine/grammar/names';
import { firstOf, followOf } from '../engine/grammar/sets';
import { nullableOf } from '../engine/grammar/usefulness';
import { isLl1 } from '../engine/ll/ll1';
import { describeCounts, hasUnexpectedConflicts, idlePrecedence } from '../engine/lr/expectations';
import { rungOf } from '../engine/lr/ladder';
import { tableOf } from '../engine/lr/methods';
import { conflictKind, type Table } from '../engine/lr/table';
import { NOTATION_TITLES } from '../engine/notations/titles';
import type { BitMatrix } from '../engine/support/bits';
import { range } from '../engine/support/collections';
import { counted } from '../engine/support/phrases';
import { Stopwatch } from '../engine/support/stopwatch';
import { FINE, FOUND, loadGrammar, type Command } from './command';
import type { Output } from './output';

const MOST_CONFLICTS_LISTED = 20;

export const analyze: Command = {
  usage: 'analyze FILE [--sets] [--classes]',
  summary: 'count states and conflicts',
  options: ['sets', 'classes'],
  run(invocation) {
    const { file, options, out } = invocation;
    const watch = new Stopwatch();
    const { reading, grammar, method } = watch.time('read', () => loadGrammar(invocation));
    const table = watch.time('table', () => tableOf(grammar, method));
    out.report(file, reading.text, idlePrecedence(table));
    const rules = grammar.rules.length - 1;
    out.set({
      rules,
      states: table.reachableCount,
      conflicts: table.counts,
      timings: watch.timings,
    });
    out.line(
      `${file}: ${NOTATION_TITLES[reading.notation]}, ${counted(rules, 'rule')}; ` +
        `${METHOD_TITLES[method]}, ${counted(table.reachableCount, 'state')}, ${describeCounts(table.counts)}`,
    );
    const unexpected = hasUnexpectedConflicts(table);
    const expected = grammar.settings.expectedConflicts;
    if (expected) out.line(`The grammar expects ${describeCounts(expected)}.`);
    if (unexpected) listConflicts(table, out);
    if (options.sets) watch.time('sets', () => printSets(grammar, out));
    if (options.classes) watch.time('classes', () => printClasses(grammar, out));
    return unexpected ? FOUND : FINE;
  },
};

function listConflicts({ automaton: { grammar }, conflicts }: Table, out: Output): void {
  for (const conflict of conflicts.slice(0, MOST_CONFLICTS_LISTED)) {
    const { state, token, rule, rival } = conflict;
    const other = rival === NONE ? 'shift' : `reduce ${ruleText(grammar, rival)}`;
    out.line(
      `  state ${state} on ${grammar.symbols[token].name}: ${conflictKind(conflict)}: ` +
        `${other}, or reduce ${ruleText(grammar, rule)}`,
    );
  }
  const more = conflicts.length - MOST_CONFLICTS_LISTED;
  if (more > 0) out.line(`  and ${more} more`);
}

function printSets(grammar: Grammar, out: Output): void {
  const nonterminals = range(grammar.terminalCount + 1, grammar.symbols.length);
  const nullable = namesOf(
    grammar,
    nonterminals.filter((symbol) => nullableOf(grammar)[symbol]),
  );
  out.line(`\nnullable: ${nullable.join(' ') || '(none)'}`);
  const listSets = (title: string, sets: BitMatrix): Record<string, string[]> => {
    const entries = nonterminals.map((symbol): [string, string[]] => [
      grammar.symbols[symbol].name,
      namesOf(grammar, terminalsIn(sets.row(symbol))),
    ]);
    out.line();
    for (const [name, set] of entries) out.line(`${title}(${name}) = { ${set.join(' ')} }`);
    return Object.fromEntries(entries);
  };
  out.set({
    nullable,
    first: listSets('FIRST', firstOf(grammar)),
    follow: listSets('FOLLOW', followOf(grammar)),
  });
}

function printClasses(grammar: Grammar, out: Output): void {
  const classes: Record<string, boolean | null> = {};
  out.line();
  for (const method of METHODS) {
    const { fits, figures } = rungOf(grammar, method);
    classes[method] = fits;
    const verdict = fits === null ? 'undecided' : fits ? 'yes' : 'no';
    const detail = figures
      ? `${counted(figures.states, 'state')}, ${describeCounts(figures)}`
      : 'too many states to build';
    out.line(`${METHOD_TITLES[method].padEnd(10)}${verdict.padEnd(11)}${detail}`);
  }
  classes.ll1 = isLl1(grammar);
  out.line(`${'LL(1)'.padEnd(10)}${classes.ll1 ? 'yes' : 'no'}`);
  out.set({ classes });
}
