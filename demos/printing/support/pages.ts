import { Matrix } from 'stage3d-webgpu';
import { BlurFilter, Image, Sprite } from 'stage3d-webgpu/scene';
import { drawn, landscape } from '../../scene/support/stage.ts';
import { box, COLORS, heading, PAGE, rule, sheet, write } from './parts.ts';

const NAMES = 'January February March April May June July August September October November December'.split(' ');
const SUN = [42, 68, 121, 178, 224, 246, 251, 215, 152, 96, 51, 35];
const WIND = [238, 214, 196, 151, 122, 98, 92, 104, 139, 187, 221, 247];
const { left, column } = PAGE;
const { ink, faint, wash, sun, wind } = COLORS;

const sum = (values: number[]): number => values.reduce((a, b) => a + b);
const figure = (value: number): string => Math.round(value).toLocaleString('en');
const TOTALS = SUN.map((value, month) => value + WIND[month]);

function cover(): Sprite {
  const page = sheet(1);
  const picture = page.addChild(new Image(drawn(320, 250, (pen) => landscape(pen, 320, 250, 215))));
  Object.assign(picture, { x: -20, y: -20, width: PAGE.width + 40, height: 500, filter: new BlurFilter(5, 5) });
  picture.mask = box(page, 0, 0, PAGE.width, 460, 0);
  write(page, 'ANNUAL REPORT', left, 322, column, { size: 11, weight: 600, color: 0xffffff }).format.letterSpacing = 2;
  write(page, 'A year of sun and wind', left, 342, column, { size: 40, weight: 600, color: 0xffffff });
  const summary =
    'The panels peak in July and the turbines in December, so together they deliver all year round. ' +
    'The following pages show the output month by month, and how it adds up.';
  write(page, summary, left, 510, column, { size: 14 });
  const highlights = [
    [figure(sum(TOTALS)), 'MWh in all', ink],
    [figure(sum(SUN)), 'MWh from the sun', sun],
    [figure(sum(WIND)), 'MWh from the wind', wind],
  ] as const;
  for (const [i, [value, caption, color]] of highlights.entries()) {
    const card = page.addChild(Object.assign(new Sprite(), { x: left + i * 166, y: 620 }));
    card.graphics.beginFill(wash);
    card.graphics.drawRoundRect(0, 0, 151, 96, 20);
    write(card, value, 16, 18, 120, { size: 30, weight: 600, color });
    write(card, caption, 16, 60, 120, { color: faint });
  }
  return page;
}

/** A plot of 200 points' height, with its axes. Its origin is at the bottom left. */
function plot(page: Sprite, y: number, step: number): Sprite {
  const area = page.addChild(Object.assign(new Sprite(), { x: left + 39, y }));
  const small = { size: 8, color: faint };
  for (let line = 0; line <= 4; line++) {
    rule(area, 0, -line * 50, 444);
    write(area, figure(line * step), -39, -line * 50 - 5, 31, { ...small, align: 'right' });
  }
  for (const [month, name] of NAMES.entries())
    write(area, name.slice(0, 3), month * 37, 6, 37, { ...small, align: 'center' });
  return area.addChild(new Sprite());
}

function charts(): Sprite {
  const page = sheet(2);
  heading(page, 'Output by month', 'Megawatt hours from the sun, in amber, and from the wind, in blue.');
  const bars = plot(page, 350, 75).graphics;
  for (const [i, values] of [SUN, WIND].entries()) {
    bars.beginFill([sun, wind][i]);
    for (const [month, value] of values.entries()) {
      bars.drawRoundRectComplex(month * 37 + 6 + i * 13, -value / 1.5, 12, value / 1.5, 3, 3, 0, 0);
    }
  }

  heading(page, 'The running total', 'Megawatt hours since the start of the year, from both sources.', 430);
  const curve = plot(page, 720, 1000).graphics;
  const points = TOTALS.map((_, month) => [month * 37 + 18.5, -sum(TOTALS.slice(0, month + 1)) / 20]);
  const commands = points.map((_, i) => (i === 0 ? 1 : 2));
  const fade = new Matrix().createGradientBox(444, 200, Math.PI / 2, 0, -200);
  curve.beginGradientFill('linear', [wind, wind], [0.45, 0.03], [0, 255], fade);
  curve.drawPath([...commands, 2, 2], [...points.flat(), 425.5, 0, 18.5, 0]);
  curve.endFill();
  curve.lineStyle(2, wind);
  curve.drawPath(commands, points.flat());
  for (const [x, y] of points) {
    curve.beginFill(0xffffff);
    curve.drawCircle(x, y, 3);
  }
  return page;
}

function table(): Sprite {
  const page = sheet(3);
  heading(page, 'The figures', 'In megawatt hours. In the PDF, all of this can be searched and copied.');
  const rowOf = (name: string, solar: number, total: number) => [name, ...[solar, total - solar, total].map(figure)];
  const rows = [
    ['Month', 'Sun', 'Wind', 'Total'],
    ...NAMES.map((name, month) => rowOf(name, SUN[month], TOTALS[month])),
    rowOf('Year', sum(SUN), sum(TOTALS)),
  ];
  const shares = [...SUN.map((value, month) => value / TOTALS[month]), sum(SUN) / sum(TOTALS)];
  for (const [i, [name, ...values]] of rows.entries()) {
    const y = 140 + i * 42;
    const style = { size: 11.5, weight: i % 13 === 0 ? 600 : 400, color: i === 0 ? 0xffffff : ink };
    if (i % 2 === 0) box(page, left, y, column, 42, i === 0 ? ink : wash);
    write(page, name, left + 14, y + 14, 100, style);
    for (const [j, value] of values.entries())
      write(page, value, left + 110 + j * 70, y + 14, 60, { ...style, align: 'right' });
    if (i === 0) write(page, 'Sun against wind', left + 345, y + 14, 124, style);
    else {
      box(page, left + 345, y + 17, 124, 8, wind);
      box(page, left + 345, y + 17, 124 * shares[i - 1], 8, sun);
    }
  }
  return page;
}

export function reportPages(): Sprite[] {
  return [cover(), charts(), table()];
}
