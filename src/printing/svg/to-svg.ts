import { requireEnum, requireInstance } from '../../foundation/arguments.ts';
import { DisplayObject, validateTree } from '../../scene/tree/display-object.ts';
import { NODE } from '../../scene/tree/node.ts';
import { ColorMap } from '../capture/colors.ts';
import { linksOf } from '../capture/navigation.ts';
import { forEachPlaced, type Placed, place } from '../capture/placed.ts';
import { Rasterizer } from '../capture/rasterizer.ts';
import { Survey } from '../capture/survey.ts';
import { checkedResolution } from '../paper.ts';
import { numbers } from '../pdf/objects.ts';
import { Definitions, element, escaped } from './markup.ts';
import { Pictures } from './pictures.ts';
import { SvgRecorder } from './svg-recorder.ts';

const PIXELS_PER_INCH = 96;
const TEXT_MODES = { OUTLINES: 'outlines', TEXT: 'text' } as const;

export interface SvgOptions {
  /**
   * Outlines, the default, look the same everywhere, and have clear text over them for searching and copying. Text is
   * smaller and can be edited, but needs its fonts where it is shown.
   */
  text?: 'outlines' | 'text';
  /** In dots per inch of 96 units, for what has to become a picture. The default is 192, two pixels a unit. */
  resolution?: number;
  /** Keeps every pixel of pictures that are far finer than `resolution`. */
  keepPictures?: boolean;
  /** The picture's name, as for a screen reader. */
  title?: string;
}

/** Clear rectangles over the links to the web. */
function linksWithin(root: Placed): string {
  let markup = '';
  forEachPlaced(root, (placed) => {
    for (const { target, area } of linksOf(placed)) {
      const { x, y, width, height } = area;
      if (target.startsWith('#') || area.isEmpty()) continue;
      markup += `\n${element('a', { 'xlink:href': target }, element('rect', { x, y, width, height, 'fill-opacity': 0 }))}`;
    }
  });
  return markup;
}

/**
 * An SVG file of the object as it is at the call, as large as what it paints. One unit is one CSS pixel. As in
 * `addPage`, the object's scale, rotation, alpha, mask and filters apply, and its position and ancestors do not.
 *
 * ```ts
 * const file = new Blob([await toSVG(chart, { title: 'Sales' })], { type: 'image/svg+xml' });
 * ```
 */
export async function toSVG(object: DisplayObject, options: SvgOptions = {}): Promise<string> {
  const { text = 'outlines', resolution = 2 * PIXELS_PER_INCH, keepPictures, title } = options ?? {};
  requireInstance(object, DisplayObject, 'object', 'a display object');
  requireEnum(text, TEXT_MODES, 'text');
  const scale = checkedResolution(resolution) / PIXELS_PER_INCH;
  const node = object[NODE];
  validateTree(node);
  const [matrix, survey] = [Object.assign(object.transformationMatrix, { tx: 0, ty: 0 }), new Survey(false)];
  const visible = survey.areaOf(node, matrix);
  const [rasterizer, definitions] = [new Rasterizer(), new Definitions()];
  const pictures = new Pictures(rasterizer);
  const density = keepPictures ? Infinity : scale;
  let body: string;
  try {
    const spot = { matrix, visible, density, colors: ColorMap.IDENTITY, definitions, pictures };
    body = new SvgRecorder({ scale, outlinesText: text === 'outlines' }).record(node, spot);
  } finally {
    rasterizer.release();
  }
  body += linksWithin(place(node, matrix, survey));
  const { x, y, width, height } = visible;
  const spaces = { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' };
  const name = title ? element('title', {}, escaped(String(title))) : '';
  const defined = element('defs', {}, `${definitions}${await pictures.toMarkup()}`);
  return element(
    'svg',
    { ...spaces, width, height, viewBox: numbers(x, y, width, height) },
    `${name}${defined}\n${body}\n`,
  );
}
