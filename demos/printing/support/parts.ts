import { type HorizontalAlign, Quad, Shape, Sprite, TextField, TextFormat } from 'stage3d-webgpu/scene';

/** A4 in points, and the column that the content keeps to. */
export const PAGE = { width: 595, height: 842, left: 56, column: 483 };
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

export function box(parent: Sprite, x: number, y: number, width: number, height: number, color: number): Quad {
  return parent.addChild(Object.assign(new Quad(width, height, color), { x, y }));
}

/** A line, unlike a thin quad, shows on screen wherever it falls between the pixels. */
export function rule(parent: Sprite, x: number, y: number, width: number): void {
  const { graphics } = parent.addChild(new Shape());
  graphics.lineStyle(0.5, COLORS.rule, 1, false, 'normal', 'none');
  graphics.moveTo(x, y);
  graphics.lineTo(x + width, y);
}

/** A white page with a footer. */
export function sheet(number: number): Sprite {
  const page = new Sprite();
  const { width, height, left, column } = PAGE;
  box(page, 0, 0, width, height, 0xffffff);
  rule(page, left, height - 56, column);
  write(page, 'Sun and wind: a sample report with invented figures', left, height - 48, 300, {
    size: 8,
    color: COLORS.faint,
  });
  write(page, `${number}`, left + column - 40, height - 48, 40, { size: 8, color: COLORS.faint, align: 'right' });
  return page;
}

export function heading(page: Sprite, title: string, lead: string, y = 60): void {
  write(page, title, PAGE.left, y, PAGE.column, { size: 22, weight: 600 });
  write(page, lead, PAGE.left, y + 36, PAGE.column, { color: COLORS.faint });
}
