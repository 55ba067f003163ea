import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import {
  backdropOf,
  type Decoration,
  TEXT_LAYERS,
  type TextLayer,
  underlinesOf,
} from '../../scene/text/drawing/decorations.ts';
import { picturesOf } from '../../scene/text/drawing/pictures.ts';
import { effectReachOf } from '../../scene/text/layout/cell-style.ts';
import { CELLS, type TextLayout } from '../../scene/text/layout/text-layout.ts';
import { runsOf, type TextRun } from '../../scene/text/layout/text-runs.ts';
import type { TextField } from '../../scene/text/text-field.ts';
import { SETTINGS } from '../../scene/text/text-format.ts';
import { NODE } from '../../scene/tree/node.ts';
import type { Content } from '../pdf/content.ts';
import { prepareMesh } from './meshes.ts';
import type { ByPage } from './page-grid.ts';
import type { DrawVectors, Placement } from './placement.ts';
import { REACH, showRuns } from './text-marks.ts';
import { showSilhouettes } from './text-silhouettes.ts';

function fillDecorations({ content, matrix, visible, colors }: Placement, decorations: readonly Decoration[]): void {
  for (const { area, color } of decorations) {
    if (transformRectangle(area, matrix).intersects(visible)) content.fillRectangle(area, matrix, colors.of(color));
  }
}

export const allRunsOf = (field: TextField): TextRun[] => (field.length > 0 ? runsOf(field.layout) : []);

function dealRuns(field: TextField, runs: readonly TextRun[], { grid, matrix }: Placement): ByPage<TextRun> {
  const areaOf = ({ x, width, baseline, size, format }: TextRun): Rectangle => {
    const reach = size * REACH + effectReachOf(format[SETTINGS]);
    return transformRectangle(new Rectangle(x - reach, baseline - reach, width + 2 * reach, 2 * reach), matrix);
  };
  return grid.deal(runs, areaOf, ({ x, width, line }) => {
    const { y, height } = field.layout.lines[line];
    return transformRectangle(new Rectangle(x, y, width, height), matrix);
  });
}

const dealDecorations = (decorations: readonly Decoration[], { grid, matrix }: Placement): ByPage<Decoration> =>
  grid.deal(decorations, ({ area }) => transformRectangle(area, matrix));

/** One layer of the glyphs, over that of their underlines. */
function prepareLayer(layout: TextLayout, layer: TextLayer, runsOn: ByPage<TextRun>, first: Placement): DrawVectors {
  const underlinesOn = dealDecorations(underlinesOf(layout, layer, 0, layout.numShownLines), first);
  const alphaOf = ({ format }: TextRun): number | undefined => {
    const { outline, shadow } = format[SETTINGS];
    return layer === 'shadow' ? shadow?.alpha : layer === 'fill' || outline ? 1 : undefined;
  };
  return (placement, alpha, blendMode) => {
    const { content, visible, page } = placement;
    const [runs, underlines] = [runsOn(page), underlinesOn(page)];
    for (const own of new Set([...runs.map(alphaOf), ...underlines.map((line) => line.alpha ?? 1)])) {
      if (own === undefined) continue;
      const paint = (target: Content): void => {
        const inner = { ...placement, content: target };
        const chosen = runs.filter((run) => alphaOf(run) === own);
        fillDecorations(
          inner,
          underlines.filter((line) => (line.alpha ?? 1) === own),
        );
        if (layer === 'fill') showRuns(inner, chosen, true);
        else showSilhouettes(inner, chosen, layer);
      };
      content.scoped(() => {
        content.setCompositing(alpha * own, blendMode);
        // A glyph's pen overlaps its fill, and the two must blend as one.
        if (layer !== 'fill' && (alpha * own < 1 || blendMode !== 'Normal')) content.addGroup(visible, paint);
        else paint(content);
      });
    }
  };
}

function preparePictures(layout: TextLayout, first: Placement): DrawVectors {
  const pictures = picturesOf(layout, 0, layout.numShownLines).map((quad) => {
    const matrix = quad[NODE].composeMatrix(new Matrix()).concat(first.matrix);
    const area = transformRectangle(quad.getBounds(quad), matrix);
    return { matrix, area, draw: prepareMesh(quad, { ...first, matrix }) };
  });
  const picturesOn = first.grid.deal(pictures, ({ area }) => area);
  return (placement, ...compositing) => {
    for (const { matrix, draw } of picturesOn(placement.page)) draw?.({ ...placement, matrix }, ...compositing);
  };
}

/** Null unless every glyph comes from a font file, and is drawn plainly. */
export function prepareText(field: TextField, first: Placement): DrawVectors | null {
  const runs = allRunsOf(field);
  if (field.style !== null || runs.some(({ file, text }) => file === null && text.trim() !== '')) return null;
  const runsOn = dealRuns(field, runs, first);
  const backdropOn = dealDecorations(backdropOf(field), first);
  const isUsed = (layer: TextLayer): boolean =>
    field.length > 0 && (layer === 'fill' || field.layout[CELLS].styles.some((style) => style[layer]));
  const layers = TEXT_LAYERS.filter(isUsed).map((layer) => prepareLayer(field.layout, layer, runsOn, first));
  if (field.length > 0) layers.push(preparePictures(field.layout, first));
  return (placement, alpha, blendMode) => {
    const backdrop = backdropOn(placement.page);
    if (backdrop.length > 0) {
      placement.content.scoped(() => {
        placement.content.setCompositing(alpha, blendMode);
        fillDecorations(placement, backdrop);
      });
    }
    for (const draw of layers) draw(placement, alpha, blendMode);
  };
}

/** For text that does not show, laid over a picture of it for searching and copying. */
export function prepareInvisibleText(field: TextField, first: Placement): (placement: Placement) => void {
  const runsOn = dealRuns(field, allRunsOf(field), first);
  return (placement) => showRuns(placement, runsOn(placement.page), false);
}
