import { BitmapData, Matrix } from 'stage3d-webgpu';
import { Table } from 'stage3d-webgpu/layout';
import { markForPrint } from 'stage3d-webgpu/printing';
import { BlurFilter, drawToBitmapData, Image, RichTextField, Sprite, TextFormat, Texture } from 'stage3d-webgpu/scene';
import { drawn, landscape } from '../../scene/support/stage.ts';
import { COLORS, COLUMN, rule, section, write } from './parts.ts';

const NAMES = 'January February March April May June July August September October November December'.split(' ');
const SUN = [42, 68, 121, 178, 224, 246, 251, 215, 152, 96, 51, 35];
const WIND = [238, 214, 196, 151, 122, 98, 92, 104, 139, 187, 221, 247];
const { ink, faint, wash, sun, wind } = COLORS;

const sum = (values: number[]): number => values.reduce((a, b) => a + b);
const figure = (value: number): string => Math.round(value).toLocaleString('en');
const TOTALS = SUN.map((value, month) => value + WIND[month]);

/** A filter's blur is measured on the stage, whatever the scale. So it is applied once, and scales with the picture. */
function blurredLandscape(): Texture {
  const sharp = drawn(320, 200, (pen) => landscape(pen, 320, 200, 215));
  const image = Object.assign(new Image(sharp), { filter: new BlurFilter(4, 4) });
  const matrix = new Matrix(1.65, 0, 0, 1.65, -22, -15);
  const pixels = drawToBitmapData(image, { out: new BitmapData(COLUMN, 300), matrix });
  image.dispose();
  sharp.dispose();
  return Texture.fromBitmapData(pixels);
}

function cover(): Sprite {
  const page = new Sprite();
  page.addChild(markForPrint(new Image(blurredLandscape()), { alt: 'The sun over a range of hills' }));
  write(page, 'ANNUAL REPORT', 24, 210, 400, { size: 11, weight: 600, color: 0xffffff }).format.letterSpacing = 2;
  const title = write(page, 'A year of sun and wind', 24, 228, 440, { size: 36, weight: 600, color: 0xffffff });
  markForPrint(title, { role: 'heading1', bookmark: title.text });
  const summary =
    'The panels peak in July and the turbines in December, so together they deliver all year round. ' +
    'The following pages show <a href="#months">the output by month</a>, <a href="#total">how it adds up</a>, ' +
    'and <a href="#weeks">the figures for every week</a>.';
  const format = Object.assign(new TextFormat('Report', 14, ink, 'left', 'top'), { leading: 4 });
  const text = page.addChild(Object.assign(new RichTextField(COLUMN, 90, summary, format), { y: 330 }));
  text.linkFormat.color = wind;
  const highlights = [
    [figure(sum(TOTALS)), 'MWh in all', ink],
    [figure(sum(SUN)), 'MWh from the sun', sun],
    [figure(sum(WIND)), 'MWh from the wind', wind],
  ] as const;
  for (const [i, [value, caption, color]] of highlights.entries()) {
    const card = page.addChild(Object.assign(new Sprite(), { x: i * 166, y: 425 }));
    card.graphics.beginFill(wash);
    card.graphics.drawRoundRect(0, 0, 151, 96, 20);
    write(card, value, 16, 18, 120, { size: 30, weight: 600, color });
    write(card, caption, 16, 60, 120, { color: faint });
  }
  return page;
}

/** A plot of 200 points' height, with its axes. Its origin is at the bottom left. */
function plot(block: Sprite, step: number, alt: string): Sprite {
  const area = block.addChild(markForPrint(Object.assign(new Sprite(), { x: 39, y: 270 }), { alt }));
  const small = { size: 8, color: faint };
  for (let line = 0; line <= 4; line++) {
    rule(area, 0, -line * 50, 444);
    write(area, figure(line * step), -39, -line * 50 - 5, 31, { ...small, align: 'right' });
  }
  for (const [month, name] of NAMES.entries())
    write(area, name.slice(0, 3), month * 37, 6, 37, { ...small, align: 'center' });
  return area.addChild(new Sprite());
}

function months(): Sprite {
  const lead = 'Megawatt hours from the sun, in amber, and from the wind, in blue.';
  const block = section('Output by month', lead, { anchor: 'months', breakBefore: true });
  const bars = plot(block, 75, 'The sun gives most in summer, and the wind in winter').graphics;
  for (const [i, values] of [SUN, WIND].entries()) {
    bars.beginFill([sun, wind][i]);
    for (const [month, value] of values.entries()) {
      bars.drawRoundRectComplex(month * 37 + 6 + i * 13, -value / 1.5, 12, value / 1.5, 3, 3, 0, 0);
    }
  }
  return block;
}

function runningTotal(): Sprite {
  const lead = 'Megawatt hours since the start of the year, from both sources.';
  const block = section('The running total', lead, { anchor: 'total', keepTogether: true });
  const curve = plot(block, 1000, 'The total rises steadily through the year').graphics;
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
  return block;
}

function weeks(): Sprite {
  const lead = 'In megawatt hours. In the PDF, the header of this table repeats on each page.';
  const block = section('Week by week', lead, { anchor: 'weeks', breakBefore: true });
  const monthOf = (week: number): number => Math.floor(((week + 0.5) * 12) / 52);
  const rows = Array.from({ length: 52 }, (_, week) => {
    const month = monthOf(week);
    const numWeeks = Array.from({ length: 52 }, (_, other) => monthOf(other)).filter((one) => one === month).length;
    return [week + 1, NAMES[month], ...[SUN, WIND, TOTALS].map((values) => (values[month] / numWeeks).toFixed(1))];
  });
  const figures = ['Sun', 'Wind', 'Total'].map((title) => ({ title, align: 'right' as const }));
  const fontStyles = new TextFormat('Report', 10.5, ink);
  const headerFontStyles = Object.assign(new TextFormat('Report', 10.5, 0xffffff), { weight: 600 });
  const look = {
    fontStyles,
    headerFontStyles,
    headerColor: ink,
    stripeColor: wash,
    lineThickness: 0,
    cellPaddingX: 14,
  };
  const columns = [{ title: 'Week' }, { title: 'Month' }, ...figures];
  block.addChild(new Table({ y: 66, width: COLUMN, columns, rows, ...look }));
  return block;
}

/** The whole report as one tall sprite, which a print job breaks into pages. */
export function createReport(): Sprite {
  const report = new Sprite();
  let y = 0;
  for (const part of [cover(), months(), runningTotal(), weeks()]) {
    report.addChild(part).y = y;
    y += part.height + 32;
  }
  return report;
}
