import { grown } from '../../scene/geometry/extent.ts';
import { effectIn, type TextLayer } from '../../scene/text/drawing/decorations.ts';
import { synthesisOf } from '../../scene/text/fonts/file-typeface.ts';
import type { FontFile } from '../../scene/text/fonts/font-file.ts';
import { FONT } from '../../scene/text/fonts/typeface.ts';
import { effectReachOf } from '../../scene/text/layout/cell-style.ts';
import type { TextRun } from '../../scene/text/layout/text-runs.ts';
import { SETTINGS } from '../../scene/text/text-format.ts';
import type { Content } from '../pdf/content.ts';
import { numbers, PdfObject } from '../pdf/objects.ts';
import type { Placement } from './placement.ts';
import { outlinedMarks, shownMarks, visibleInField } from './text-marks.ts';

/** In ems, on every side of a glyph's origin. No glyph is drawn beyond it, with any outline that can be read. */
const FORM_REACH = 1000;
const MAX_KEPT_FORMS = 8192;

/** A glyph of a font file, with its origin in points. */
interface Stamp {
  readonly id: number;
  readonly x: number;
  readonly y: number;
}

interface Silhouette {
  readonly file: FontFile;
  readonly size: number;
  readonly shear: number;
  /** How far it grows beyond the glyphs, in points. */
  readonly radius: number;
  readonly channels: readonly number[];
}

const formsOfFiles = new WeakMap<FontFile, Map<string, PdfObject | null>>();

/** In thousandths of an em, with y up. The slant is in the path, where it leaves the pen round. */
function pathOf({ [FONT]: font }: FontFile, id: number, shear: number): string {
  const scale = 1000 / font.unitsPerEm;
  let pen = [0, 0];
  const operators = font.getGlyph(id).path.commands.map(({ command, args }) => {
    let xy = args.map((value, at) => (at & 1 ? value : value + args[at + 1] * shear) * scale);
    if (command === 'closePath') return 'h';
    if (command === 'quadraticCurveTo') {
      const towardsControl = (end: readonly number[]) => end.map((value, axis) => (value + 2 * xy[axis]) / 3);
      xy = [...towardsControl(pen), ...towardsControl(xy.slice(2)), ...xy.slice(2)];
    }
    pen = xy.slice(-2);
    const operator = command === 'moveTo' ? 'm' : command === 'lineTo' ? 'l' : 'c';
    return `${numbers(...xy.map((value) => Math.round(value * 10) / 10))} ${operator}`;
  });
  return operators.join(' ');
}

/** Each shape is written once, and takes its colour and its pen from where it is used. Null for a blank glyph. */
function formOf({ file, shear, radius }: Silhouette, id: number): PdfObject | null {
  const forms = formsOfFiles.get(file) ?? new Map<string, PdfObject | null>();
  formsOfFiles.set(file, forms);
  const painting = radius > 0 ? 'B' : 'f';
  const key = `${id} ${shear} ${painting}`;
  if (!forms.has(key)) {
    if (forms.size >= MAX_KEPT_FORMS) forms.clear();
    const path = pathOf(file, id, shear);
    const BBox = [-1, -1, 1, 1].map((side) => side * FORM_REACH * 1000);
    forms.set(
      key,
      path ? new PdfObject({ Type: 'XObject', Subtype: 'Form', BBox, Resources: {} }, `${path} ${painting}`) : null,
    );
  }
  return forms.get(key) ?? null;
}

/** The operators that fill glyphs and draw a round pen along their edges. */
function stampGlyphs(content: Content, silhouette: Silhouette, stamps: readonly Stamp[]): string {
  const unit = silhouette.size / 1000;
  const color = numbers(...silhouette.channels);
  const uses = stamps.flatMap(({ id, x, y }) => {
    const form = formOf(silhouette, id);
    return form ? `q ${numbers(unit, 0, 0, -unit, x, y)} cm ${content.nameOf('XObject', form)} Do Q` : [];
  });
  return [`${color} rg ${color} RG 1 j 1 J ${numbers((2 * silhouette.radius) / unit)} w`, ...uses].join('\n');
}

/** The shadows or the outlines of some runs. */
export function showSilhouettes(placement: Placement, runs: readonly TextRun[], layer: TextLayer): void {
  const visible = visibleInField(placement);
  for (const run of runs) {
    const { file, size, baseline, format } = run;
    const { outline, shadow } = format[SETTINGS];
    const effect = effectIn(layer, format[SETTINGS]);
    if (!file || !effect) continue;
    const [offsetX, offsetY] = effect === shadow ? [shadow.offsetX, shadow.offsetY] : [0, 0];
    const { shear } = synthesisOf(file, format.weight, format.italic);
    const stamps = shownMarks(run, outlinedMarks(run, file), grown(visible, effectReachOf(format[SETTINGS]))).flatMap(
      ({ x, parts }) =>
        parts.map(([id, dx, dy]) => ({
          id,
          x: x + (dx + dy * shear) * size + offsetX,
          y: baseline - dy * size + offsetY,
        })),
    );
    const silhouette = { file, size, shear, radius: outline?.width ?? 0, channels: placement.colors.of(effect.color) };
    placement.content.addTransformed(placement.matrix, stampGlyphs(placement.content, silhouette, stamps));
  }
}
