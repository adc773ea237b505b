/** Tables as text. A number is written in base 45, its last digit from a second range; 0 is followed by how many more zeros come. */
const BASE = 45;

function digitOf(code: number): number {
  // The quote and the backslash are left out, so that the text needs no escapes.
  return code - 35 - Number(code > 92);
}

export function unpack(text: string): Int32Array {
  const numbers: number[] = [];
  let value = 0;
  let inRun = false;
  for (let at = 0; at < text.length; at++) {
    const digit = digitOf(text.charCodeAt(at));
    value = value * BASE + (digit % BASE);
    if (digit < BASE) continue;
    if (inRun) while (value-- > 0) numbers.push(0);
    else numbers.push(value % 2 === 0 ? value / 2 : -(value + 1) / 2);
    inRun = !inRun && value === 0;
    value = 0;
  }
  return Int32Array.from(numbers);
}

export function pack(numbers: ArrayLike<number>): string {
  const char = (digit: number): string =>
    String.fromCharCode(digit + 35 + Number(digit + 35 >= 92));
  const written = (value: number): string => {
    let text = char(BASE + (value % BASE));
    for (let rest = Math.floor(value / BASE); rest > 0; rest = Math.floor(rest / BASE))
      text = char(rest % BASE) + text;
    return text;
  };
  const pieces: string[] = [];
  for (let at = 0; at < numbers.length; at++) {
    const from = at;
    while (numbers[from] === 0 && numbers[at + 1] === 0) at++;
    pieces.push(
      numbers[from] === 0
        ? written(0) + written(at - from)
        : written(numbers[at] < 0 ? -2 * numbers[at] - 1 : 2 * numbers[at]),
    );
  }
  return pieces.join('');
}

/** Each row of a table is cut into blocks of 16 cells, and equal blocks are stored once. */
export function blockTable(
  width: number,
  rows: Int32Array,
  blocks: Int32Array,
): (row: number, column: number) => number {
  return (row, column) => blocks[(rows[row * width + (column >> 4)] << 4) | (column & 15)];
}
