import { type DisplayObject, Sprite, type Stage, type TextField } from 'stage3d-webgpu/scene';
import { caption, onLayout } from './stage.ts';

const GAP = 8;

/** A grid of captioned figures that fills a stage. Figures shrink to fit, but captions wrap, and so stay legible. */
export class Board extends Sprite {
  readonly #cells: { frame: Sprite; label: TextField }[] = [];

  /** Gives the figure's frame, whose origin is the middle of its cell. */
  add(title: string, ...parts: DisplayObject[]): Sprite {
    const frame = this.addChild(new Sprite());
    for (const part of parts) frame.addChild(part);
    this.#cells.push({ frame, label: this.addChild(caption(title)) });
    return frame;
  }

  /** Call it once all figures are in. Each fits a square of `size`. */
  fill(stage: Stage, size: number): void {
    stage.addChild(this);
    onLayout(stage, (width, height) => {
      const columns = width > height ? 4 : 3;
      const rows = Math.ceil(this.#cells.length / columns);
      const cellWidth = Math.max((width - 2 * GAP) / columns, 2 * GAP);
      const [fontSize, labelHeight] = cellWidth < 170 ? [12, 30] : [14, 22];
      const side = Math.max(0, Math.min(size, cellWidth - GAP, (height - GAP) / rows - labelHeight - GAP));
      const spare = (height - rows * (side + labelHeight)) / (rows + 1);
      for (const [i, { frame, label }] of this.#cells.entries()) {
        const row = Math.floor(i / columns);
        const x = Math.round(GAP + ((i % columns) + 0.5) * cellWidth);
        const y = Math.round(spare + row * (side + labelHeight + spare) + side / 2);
        Object.assign(frame, { x, y, scale: side / size });
        Object.assign(label, { x: x - cellWidth / 2, y: y + side / 2 + 4, width: cellWidth, height: labelHeight });
        Object.assign(label.format, { size: fontSize, verticalAlign: 'top' });
      }
    });
  }
}
