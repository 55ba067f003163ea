import { markForPrint, type PrintMarks } from 'stage3d-webgpu/printing';
import { type HorizontalAlign, Shape, Sprite, TextField, TextFormat } from 'stage3d-webgpu/scene';

/** In points: what A4 leaves between the margins. Other papers scale it. */
export const COLUMN = 483;
export const COLORS = { ink: 0x1b2437, faint: 0x667085, rule: 0xdde2ea, wash: 0xf3f5f9, sun: 0xf2a03d, wind: 0x2f6fde };

export interface TextStyle {
  size?: number;
  color?: number;
  weight?: number;
  align?: HorizontalAlign;
}

export function write(
  parent: Sprite,
  text: string,
  x: number,
  y: number,
  width: number,
  style: TextStyle = {},
): TextField {
  const { size = 10.5, color = COLORS.ink, weight = 400, align = 'left' } = style;
  const format = Object.assign(new TextFormat('Report', size, color, align, 'top'), { weight, leading: size * 0.25 });
  return parent.addChild(Object.assign(new TextField(width, 0, text, format), { x, y, autoSize: 'vertical' as const }));
}

/** A line, unlike a thin quad, shows on screen wherever it falls between the pixels. */
export function rule(parent: Sprite, x: number, y: number, width: number): void {
  const { graphics } = parent.addChild(new Shape());
  graphics.lineStyle(0.5, COLORS.rule, 1, false, 'normal', 'none');
  graphics.moveTo(x, y);
  graphics.lineTo(x + width, y);
}

/** A block that starts with a heading, which is also a bookmark and a place for links to lead to. */
export function section(title: string, lead: string, marks: PrintMarks): Sprite {
  const block = markForPrint(new Sprite(), { role: 'section', ...marks });
  const heading = write(block, title, 0, 0, COLUMN, { size: 22, weight: 600 });
  markForPrint(heading, { role: 'heading2', bookmark: title });
  write(block, lead, 0, 36, COLUMN, { color: COLORS.faint });
  return block;
}

export function footer(page: number, numPages: number, width: number): Sprite {
  const line = new Sprite();
  const small = { size: 8, color: COLORS.faint };
  rule(line, 0, 14, width);
  write(line, 'Sun and wind: a sample report with invented figures', 0, 22, width - 50, small);
  write(line, `${page} of ${numPages}`, width - 50, 22, 50, { ...small, align: 'right' });
  return line;
}
