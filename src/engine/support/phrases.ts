export { listed, quoted, shortened, visible } from '../runtime/messages';

export function formatCount(count: number | bigint): string {
  // Not toLocaleString: loading the locale data would be most of the command line's start-up.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}
