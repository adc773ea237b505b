/** Slow, plain algorithms over `{ lhs, rhs }` lists of names, sharing nothing with the engine. */

export function rulesOfGrammar(grammar) {
  const name = (symbol) => grammar.symbols[symbol].name;
  return grammar.rules.slice(1).map(({ lhs, rhs }) => ({ lhs: name(lhs), rhs: rhs.map(name) }));
}

function untilStable(size, round) {
  for (let before = -1; before !== size(); round()) before = size();
}

/** Each nonterminal's sentences up to a length, as names joined by blanks. */
export function languages(rules, length) {
  const sets = new Map(rules.map(({ lhs }) => [lhs, new Map()]));
  untilStable(
    () => [...sets.values()].reduce((sum, set) => sum + set.size, 0),
    () => {
      for (const { lhs, rhs } of rules) {
        let strings = [[]];
        for (const symbol of rhs) {
          const parts = sets.has(symbol) ? [...sets.get(symbol).values()] : [[symbol]];
          const longer = new Map();
          for (const string of strings) {
            for (const part of parts) {
              if (string.length + part.length > length) continue;
              longer.set([...string, ...part].join(' '), [...string, ...part]);
            }
          }
          strings = [...longer.values()];
        }
        for (const string of strings) sets.get(lhs).set(string.join(' '), string);
      }
    },
  );
  return new Map([...sets].map(([name, set]) => [name, new Set(set.keys())]));
}

export const language = (rules, length, start = rules[0].lhs) =>
  languages(rules, length).get(start);

/** The textbook's iteration. */
export function plainSets(rules) {
  const nullable = new Set();
  const first = new Map(rules.map(({ lhs }) => [lhs, new Set()]));
  const follow = new Map(rules.map(({ lhs }) => [lhs, new Set()]));
  follow.get(rules[0].lhs).add('$');
  const addFirst = (symbols, target) =>
    symbols.every((symbol) => {
      for (const terminal of first.get(symbol) ?? [symbol]) target.add(terminal);
      return nullable.has(symbol);
    });
  untilStable(
    () => [nullable, ...first.values(), ...follow.values()].reduce((sum, set) => sum + set.size, 0),
    () => {
      for (const { lhs, rhs } of rules) {
        if (addFirst(rhs, first.get(lhs))) nullable.add(lhs);
        rhs.forEach((symbol, at) => {
          if (!follow.has(symbol) || !addFirst(rhs.slice(at + 1), follow.get(symbol))) return;
          for (const terminal of follow.get(lhs)) follow.get(symbol).add(terminal);
        });
      }
    },
  );
  return { nullable, first, follow };
}

/** The number of trees for a list of terminals, by trying every split; Infinity through a cycle. */
export function countTrees(rules, input, start = rules[0].lhs) {
  const heads = new Set(rules.map(({ lhs }) => lhs));
  const spans = new Set();
  const derives = (symbol, i, j) =>
    heads.has(symbol) ? spans.has(`${symbol} ${i} ${j}`) : j === i + 1 && input[i] === symbol;
  const ends = (rhs, i) =>
    rhs.reduce(
      (starts, symbol) =>
        [...Array(input.length + 1).keys()].filter((j) =>
          starts.some((k) => derives(symbol, k, j)),
        ),
      [i],
    );
  untilStable(
    () => spans.size,
    () => {
      for (let i = input.length; i >= 0; i--) {
        for (const { lhs, rhs } of rules)
          for (const j of ends(rhs, i)) spans.add(`${lhs} ${i} ${j}`);
      }
    },
  );

  const counts = new Map();
  const ofSequence = (rhs, i, j) => {
    if (rhs.length === 0) return i === j ? 1 : 0;
    const before = rhs.slice(0, -1);
    return ends(before, i)
      .filter((k) => derives(rhs.at(-1), k, j))
      .reduce((sum, k) => sum + ofSequence(before, i, k) * ofSymbol(rhs.at(-1), k, j), 0);
  };
  const ofSymbol = (symbol, i, j) => {
    if (!heads.has(symbol)) return 1;
    const key = `${symbol} ${i} ${j}`;
    if (!counts.has(key)) {
      counts.set(key, Infinity);
      const own = rules.filter(({ lhs }) => lhs === symbol);
      counts.set(
        key,
        own.reduce((sum, { rhs }) => sum + ofSequence(rhs, i, j), 0),
      );
    }
    return counts.get(key);
  };
  return derives(start, 0, input.length) ? ofSymbol(start, 0, input.length) : 0;
}

/** The leaves of a `{ symbol, children }` tree. Throws unless each inner node is one of the rules. */
export function checkedLeaves(rules, { symbol, children }) {
  if (!children) return [symbol];
  const body = children.map((child) => child.symbol).join(' ');
  if (!rules.some(({ lhs, rhs }) => lhs === symbol && rhs.join(' ') === body)) {
    throw new Error(`${symbol} -> ${body} is not a rule`);
  }
  return children.flatMap((child) => checkedLeaves(rules, child));
}
