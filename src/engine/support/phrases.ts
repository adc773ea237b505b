export function formatCount(count: number): string {
  // Not toLocaleString: loading the locale data would be most of the command line's start-up.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b or c", cut short after `most` entries. */
export function listed(entries: readonly string[], conjunction: string, most = 12): string {
  const shown =
    entries.length > most + 1
      ? [...entries.slice(0, most), `${formatCount(entries.length - most)} more`]
      : entries;
  if (shown.length <= 1) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown[shown.length - 1]}`;
}

export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Text on one line, with its control characters made visible. */
export function visible(text: string): string {
  const named: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };
  return text.replace(
    /\p{Cc}/gu,
    (char) => named[char] ?? `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function quoted(text: string): string {
  return `“${visible(shortened(text, 40))}”`;
}
