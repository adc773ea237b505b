/** What every graph is made of, whether it shows item sets, an NFA or a DFA. */
import type { Size } from './layout.worker';
import { plain, widthOf, type Run } from './runs';

export interface GraphNode {
  readonly id: number;
  readonly title: string;
  /** With no lines, the node is a circle. */
  readonly lines?: readonly (readonly Run[])[];
  /** The lines from this one on are shaded, as a textbook shades closure items. */
  readonly shadedFrom?: number;
  /** Small print beside the title. */
  readonly note?: string;
  readonly start?: boolean;
  readonly accepts?: boolean;
  readonly conflict?: boolean;
  readonly unreachable?: boolean;
}

export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly label: readonly Run[];
  readonly dashed?: boolean;
}

export interface GraphModel {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export const LINE = 20;
export const PADDING = 9;

export function sizeOf({ title, lines, note, conflict }: GraphNode): Size & { round: boolean } {
  if (!lines) {
    const width = Math.max(
      36,
      widthOf([plain(title)]) + 22,
      note ? widthOf([plain(note)]) + 26 : 0,
    );
    return { width: Math.ceil(width), height: note ? 54 : 36, round: true };
  }
  const head = widthOf([plain(`${title}${conflict ? ' ⚠' : ''}   ${note ?? ''}`)]);
  const width = Math.max(head, 30, ...lines.map(widthOf)) + 2 * PADDING;
  return { width: Math.ceil(width), height: (lines.length + 1) * LINE + PADDING, round: false };
}
