import { Download } from 'lucide-react';
import type { ReactElement, RefObject } from 'react';
import { notify } from '../../store/actions';
import { download } from '../../store/output';
import { Menu, MenuItem } from '../Menu';
import { IconButton } from '../controls';
import { toPng, toSvg } from './picture';
import { toDot, toLatex, type Sketch } from './sketch';

interface Props {
  readonly label: string;
  readonly layer: RefObject<SVGGElement | null>;
  readonly width: number;
  readonly height: number;
  /** For a drawing that is a graph or a tree. */
  readonly sketch?: () => Pick<Sketch, 'nodes' | 'edges'>;
}

export function SaveFigure({ label, layer, width, height, sketch }: Props): ReactElement {
  const name = label
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, '-')
    .slice(0, 60);
  const savePicture = async (format: 'svg' | 'png'): Promise<void> => {
    try {
      const svg = layer.current ? await toSvg(layer.current, width, height) : '';
      if (format === 'svg') download(`${name}.svg`, svg, 'image/svg+xml');
      else download(`${name}.png`, await toPng(svg), 'image/png');
    } catch (error) {
      notify('error', `The figure could not be saved: ${(error as Error).message}`);
    }
  };
  return (
    <Menu button={<IconButton label="Save the figure" icon={Download} />}>
      <MenuItem onSelect={() => savePicture('svg')}>SVG</MenuItem>
      <MenuItem onSelect={() => savePicture('png')}>PNG</MenuItem>
      {sketch && (
        <>
          <MenuItem onSelect={() => download(`${name}.dot`, toDot({ width, height, ...sketch() }))}>
            DOT
          </MenuItem>
          <MenuItem
            onSelect={() => download(`${name}.tex`, toLatex({ width, height, ...sketch() }))}
          >
            LaTeX
          </MenuItem>
        </>
      )}
    </Menu>
  );
}
