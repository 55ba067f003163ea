import type { Rectangle } from '../../../foundation/geom/rectangle.ts';
import type { GraphicsPathWinding } from '../enums.ts';
import type { Polygon } from '../paths/polygons.ts';
import type { Lease, Slot } from './atlas.ts';
import type { Band } from './band.ts';
import { rasterize } from './rasterize.ts';

export interface QuadSink {
  /** Shows a slot without its outermost texels, one texel to a pixel. With no slot, the quad is wholly covered. */
  quad(x: number, y: number, width: number, height: number, slot: Slot | null): void;
}

/** Edges that are closer than this share a strip, since a few more texels cost less than another quad. */
const MIN_GAP = 10;
/** A strip is not split for less than this much of a shelf. */
const MIN_SLOT_WIDTH = 24;

function addBand(band: Band, box: Readonly<Rectangle>, lease: Lease, sink: QuadSink): void {
  const { marks } = band;
  const end = band.width - 1;
  const y = box.y + band.top + 1;
  const height = band.numRows - 2;
  for (let x = 0, done = 1; done < end;) {
    while (x <= end && marks[x] === 0) x++;
    // Filtering blends a pixel with its neighbours, so a strip begins one before its first edge.
    const start = x > end ? end : Math.max(done, x - 1);
    if (start > done && band.isCovered) sink.quad(box.x + done, y, start - done, height, null);
    if (x > end) return;
    let stop = x;
    for (; x <= end && x < stop + MIN_GAP; x++) if (marks[x] !== 0) stop = x + 1;
    done = Math.min(stop, end);
    for (let from = start; from < done;) {
      const slot = lease.take(done - from + 2, Math.min(done - from + 2, MIN_SLOT_WIDTH));
      slot.page.write(slot.x, slot.y, band, from - 1, from - 1 + slot.width);
      sink.quad(box.x + from, y, slot.width - 2, height, slot);
      from += slot.width - 2;
    }
  }
}

/**
 * Draws polygons as strips of coverage along their edges, with plain quads between them.
 * @param box Whole pixels, of which the outermost are not drawn.
 */
export function addStrips(
  polygons: readonly Polygon[],
  winding: GraphicsPathWinding,
  box: Readonly<Rectangle>,
  lease: Lease,
  sink: QuadSink,
): void {
  rasterize(polygons, winding, box, (band) => addBand(band, box, lease, sink));
}
