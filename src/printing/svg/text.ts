// Text fields as SVG: either `text` elements, or outlines with clear text over them for searching and copying.
import { Matrix } from '../../foundation/geom/matrix.ts';
import {
  backdropOf,
  type Decoration,
  effectIn,
  TEXT_LAYERS,
  underlinesOf,
} from '../../scene/text/drawing/decorations.ts';
import { picturesOf } from '../../scene/text/drawing/pictures.ts';
import { cssFamilyOf, isGeneric, parseFamilies } from '../../scene/text/fonts/families.ts';
import { synthesisOf } from '../../scene/text/fonts/file-typeface.ts';
import type { FontFile } from '../../scene/text/fonts/font-file.ts';
import { FONT } from '../../scene/text/fonts/typeface.ts';
import type { TextRun } from '../../scene/text/layout/text-runs.ts';
import type { TextField } from '../../scene/text/text-field.ts';
import { SETTINGS } from '../../scene/text/text-format.ts';
import { NODE } from '../../scene/tree/node.ts';
import { allRunsOf } from '../capture/text.ts';
import { outlinedMarks, REACH, shownMarks, visibleInField } from '../capture/text-marks.ts';
import { numbers } from '../pdf/objects.ts';
import { type Attributes, colorOf, element, escaped, group, transformOf, unlessOne } from './markup.ts';
import { type Compositing, meshOf, type Spot } from './paints.ts';

/** Text that is cropped away is left out, so that it cannot be found in the file. */
function shownRunsOf(field: TextField, spot: Spot): TextRun[] {
  const { x, y, right, bottom } = visibleInField(spot);
  return allRunsOf(field).filter(
    (run) =>
      run.x < right &&
      run.x + run.width > x &&
      run.baseline > y - run.size / 4 &&
      run.baseline - run.size * REACH < bottom,
  );
}

function familiesOf({ format: { font }, file }: TextRun): string {
  const names = [
    ...new Set([...(file ? [file.family] : []), ...(typeof font === 'string' ? parseFamilies(font) : [])]),
  ];
  return [...names, ...(names.some(isGeneric) ? [] : ['sans-serif'])].map(cssFamilyOf).join(', ');
}

/** `textLength` makes another font take the same room. */
function asText(run: TextRun, paint: Attributes): string {
  const { text, x, width, baseline, size, format, rtl } = run;
  const font = {
    'font-family': familiesOf(run),
    'font-size': size,
    'font-weight': format.weight === 400 ? null : format.weight,
    'font-style': format.italic ? 'italic' : null,
    direction: rtl ? 'rtl' : null,
  };
  const place = { x: rtl ? x + width : x, y: baseline, textLength: width, 'xml:space': 'preserve' };
  return element('text', { ...place, ...font, ...paint }, escaped(text));
}

/** `stroke` is in points. */
function asOutlines(run: TextRun, file: FontFile, spot: Spot, paint: Attributes, stroke: number): string {
  const { size, baseline, format } = run;
  const font = file[FONT];
  const [{ shear }, em] = [synthesisOf(file, format.weight, format.italic), font.unitsPerEm];
  const uses = shownMarks(run, outlinedMarks(run, file), visibleInField(spot)).flatMap(({ x, parts }) =>
    parts.map(([id, dx, dy]) => {
      const d = font.getGlyph(id).path.toSVG();
      if (!d) return '';
      const place = { x: Math.round((x / size + dx) * em), y: Math.round(dy * em) || null };
      return element('use', { 'xlink:href': `#${spot.definitions.add('path', { d })}`, ...place });
    }),
  );
  const unit = size / em;
  const transform = transformOf(new Matrix(unit, 0, shear * unit, -unit, 0, baseline));
  return group({ transform, ...paint, 'stroke-width': stroke / unit || null }, uses.join(''));
}

function rectanglesOf(decorations: readonly Decoration[], spot: Spot): string {
  const visible = visibleInField(spot);
  const rectangles = decorations.map(({ area, color, alpha = 1 }) => {
    const { x, y, width, height } = area;
    const paint = { fill: colorOf(spot.colors.of(color)), opacity: unlessOne(alpha) };
    return area.intersects(visible) ? element('rect', { x, y, width, height, ...paint }) : '';
  });
  return rectangles.join('');
}

export function clearTextOf(field: TextField, spot: Spot, runs = shownRunsOf(field, spot)): string {
  return group({ transform: transformOf(spot.matrix) }, runs.map((run) => asText(run, { 'fill-opacity': 0 })).join(''));
}

/** Null for a bitmap font or a style. Text in the browser's fonts has no outlines to give, and so is always text. */
export function textOf(field: TextField, spot: Spot, compositing: Compositing, outlined: boolean): string | null {
  const runs = shownRunsOf(field, spot);
  if (field.style !== null || runs.some(({ format, file }) => !file && typeof format.font !== 'string')) return null;
  let markup = rectanglesOf(backdropOf(field), spot);
  if (field.length === 0) return group({ transform: transformOf(spot.matrix), ...compositing(1) }, markup);
  const { layout } = field;
  for (const layer of TEXT_LAYERS) {
    markup += rectanglesOf(underlinesOf(layout, layer, 0, layout.numShownLines), spot);
    for (const run of runs) {
      const { outline, shadow } = run.format[SETTINGS];
      const effect = layer === 'fill' ? run.format : effectIn(layer, run.format[SETTINGS]);
      if (!effect) continue;
      const [fill, stroke] = [colorOf(spot.colors.of(effect.color)), layer === 'fill' ? 0 : 2 * (outline?.width ?? 0)];
      const paint = stroke > 0 ? { fill, stroke: fill, 'stroke-linejoin': 'round' } : { fill };
      const glyphs =
        outlined && run.file
          ? asOutlines(run, run.file, spot, paint, stroke)
          : asText(run, { ...paint, 'stroke-width': stroke || null, 'aria-hidden': layer === 'fill' ? null : 'true' });
      const cast = effect === shadow && {
        transform: `translate(${numbers(shadow.offsetX, shadow.offsetY)})`,
        opacity: shadow.alpha,
      };
      markup += group(cast || {}, glyphs);
    }
  }
  const pictures = picturesOf(layout, 0, layout.numShownLines).map((quad) =>
    meshOf(quad, { ...spot, matrix: quad[NODE].composeMatrix(new Matrix()).concat(spot.matrix) }, compositing),
  );
  const clear = clearTextOf(field, spot, outlined ? runs.filter(({ file }) => file) : []);
  return group({ transform: transformOf(spot.matrix), ...compositing(1) }, markup) + pictures.join('') + clear;
}
