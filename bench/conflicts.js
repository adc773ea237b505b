/** How many conflicts are explained, and how soon. Bison is stopped after 10 s. */
import { command, corpus, hasCorpusAndBison, ms, once, race, shiftwork, table } from './measure.js';

const BISON_MS = 10_000;

export function run() {
  if (!hasCorpusAndBison()) return;
  const row = table(
    'Grammar',
    'Conflicts',
    'With examples',
    'With a verdict',
    'Proved ambiguous',
    'Time',
    'Bison: examples',
    'Bison: proved',
    'Bison: time',
  );
  for (const name of ['awk.y', 'gawk.y', 'gdb-c-exp.y', 'mysql.yy', 'c11.y']) {
    const path = corpus(`yacc/${name}`);
    let [ours, theirs] = [];
    const time = once(
      () => (ours = JSON.parse(shiftwork('conflicts', path, '--json').stdout).conflicts),
    );
    const bisonTime = once(
      () =>
        (theirs = command('bison', ['-fsyntax-only', '-Wcounterexamples', path], {
          timeout: BISON_MS,
        })),
    );
    const share = (test) =>
      `${ours.filter(test).length} (${Math.round((100 * ours.filter(test).length) / ours.length)}%)`;
    const found = (pattern) => theirs.stderr.match(pattern)?.length ?? 0;
    const proved = found(/^ +Example:.*\n(?:.*\n)*? +Example:/gm);
    row(
      `\`${name}\``,
      ours.length,
      share(({ examples }) => examples.length === 2),
      share(({ verdict }) => verdict !== 'undecided'),
      share(({ verdict }) => verdict === 'ambiguous'),
      ms(time),
      proved + found(/^ +First example:/gm),
      proved,
      theirs.error ? 'stopped' : ms(bisonTime),
    );
  }
  const path = corpus('yacc/c11.y');
  const dangling = () => {
    const [{ verdict }] = JSON.parse(
      shiftwork('conflicts', path, '--aid', 'selection_statement', '--json').stdout,
    ).conflicts;
    if (verdict !== 'ambiguous') throw new Error(`The dangling else is ${verdict}.`);
  };
  const [whole, startUp] = race([dangling, () => shiftwork('--version')], 5);
  console.log(
    `\nC11's dangling else, from the text to the proof, cold, less start-up: ${ms(whole - startUp)}`,
  );
}
