import { scramblesCanvases } from '../../../foundation/image/canvas-privacy.ts';
import { premultiply } from '../../../foundation/image/pixels.ts';
import { AtlasGlyph, type GlyphPicture } from '../glyphs/glyph-atlas.ts';
import { isConnected, needsShaping, ZERO_WIDTH_JOINER } from '../unicode/characters.ts';
import { cssFamilyOf, isGeneric } from './families.ts';
import { announceFontChange } from './registry.ts';
import { type Cluster, Typeface, widthOf } from './typeface.ts';

/** The largest side of a picture. A word that would need more is drawn more coarsely. */
const MAX_SIDE = 2048;
const [F, I, L] = [0x66, 0x69, 0x6c];

let sharedPen: OffscreenCanvasRenderingContext2D | undefined;
let penFont = '';
let isPenReadable: boolean | undefined;

export function hasBrowserFonts(): boolean {
  return typeof OffscreenCanvas === 'function';
}

/** The web fonts of the page or the worker. */
export function pageFonts(): FontFaceSet | undefined {
  return globalThis.document?.fonts ?? (globalThis as { fonts?: FontFaceSet }).fonts;
}

/** Adding a face that has already loaded sends no event, but shows in this. */
export function pageFontCount(): number {
  return pageFonts()?.size ?? 0;
}

function penFor(font: string, rtl = false, width = 1, height = 1): OffscreenCanvasRenderingContext2D {
  if (!sharedPen) {
    sharedPen = new OffscreenCanvas(256, 256).getContext('2d', {
      willReadFrequently: true,
    }) as OffscreenCanvasRenderingContext2D;
    pageFonts()?.addEventListener('loadingdone', announceFontChange);
  }
  const { canvas } = sharedPen;
  if (width > canvas.width || height > canvas.height) {
    Object.assign(canvas, { width: Math.max(width, canvas.width), height: Math.max(height, canvas.height) });
    penFont = '';
  }
  // Hinting would round advances differently at each scale.
  if (font !== penFont)
    Object.assign(sharedPen, { font, textRendering: 'geometricPrecision', textAlign: 'left', fillStyle: '#fff' });
  penFont = font;
  sharedPen.direction = rtl ? 'rtl' : 'ltr';
  return sharedPen;
}

/** Text that is left out does less harm than noise in its place, or than an error in every frame. */
function canReadPen(): boolean {
  if (isPenReadable === undefined) {
    isPenReadable = !scramblesCanvases();
    if (!isPenReadable)
      console.warn("This browser hides a canvas's pixels, so text in its fonts is not drawn. Use registerFont.");
  }
  return isPenReadable;
}

/** A family is there if the page declares it, or if naming it changes how wide some text is. */
export function browserHasFamily(family: string): boolean {
  if (isGeneric(family)) return true;
  let declared = false;
  pageFonts()?.forEach((face) => {
    declared ||= face.family.replace(/^"|"$/g, '').toLowerCase() === family.toLowerCase();
  });
  const widthIn = (list: string) =>
    penFor(`64px ${list}`).measureText('Wim 017 \u0416\u0628\u05d0\u0915\u0e01\u6c38\u{1f600}').width;
  return (
    declared || ['serif', 'monospace'].some((other) => widthIn(`${cssFamilyOf(family)}, ${other}`) !== widthIn(other))
  );
}

class BrowserGlyph extends AtlasGlyph {
  readonly id = 0;
  readonly file = null;
  readonly #typeface: BrowserTypeface;
  readonly #text: string;
  readonly #rtl: boolean;

  constructor(typeface: BrowserTypeface, text: string, rtl: boolean) {
    super();
    this.#typeface = typeface;
    this.#text = text;
    this.#rtl = rtl;
  }

  paint(wantedSize: number, offset: number): GlyphPicture | null {
    const { font, size } = this.#typeface;
    const ink = penFor(font, this.#rtl).measureText(this.#text);
    const inkWidth = ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight;
    const inkHeight = ink.actualBoundingBoxAscent + ink.actualBoundingBoxDescent;
    if (!(inkWidth > 0 && inkHeight > 0 && canReadPen())) return null;
    // The measured box can be a pixel out at the font's own size.
    const scale = Math.min(wantedSize / size, (MAX_SIDE - 8) / (Math.max(inkWidth, inkHeight) + 2));
    const left = Math.floor(-(ink.actualBoundingBoxLeft + 1) * scale) - 1;
    const top = Math.floor(-(ink.actualBoundingBoxAscent + 1) * scale) - 1;
    const [width, height] = [inkWidth, inkHeight].map((side) => Math.ceil((side + 2) * scale) + 4);
    const pen = penFor(font, this.#rtl, width, height);
    pen.clearRect(0, 0, width, height);
    pen.setTransform(scale, 0, 0, scale, offset - left, -top);
    pen.fillText(this.#text, 0, 0);
    pen.resetTransform();
    const data = new Uint8Array(pen.getImageData(0, 0, width, height).data.buffer);
    const colored = data.some((value, at) => value < 240 && (at & 3) < 3 && data[at | 3] > 64);
    premultiply(data);
    return { data, left, top, width, height, pixelSize: scale * size, colored };
  }
}

/**
 * The browser's fonts at one size. Scripts whose letters stand alone are drawn a grapheme at a time, so that
 * changing text needs no new pictures. The rest are drawn a word at a time, as the browser shapes them.
 */
export class BrowserTypeface extends Typeface {
  constructor(
    readonly font: string,
    readonly size: number,
  ) {
    super();
    // Browsers round these to whole pixels, so they are read from a large size.
    const metrics = penFor(font.replace(`${size}px`, '1000px')).measureText('x');
    this.ascent = metrics.fontBoundingBoxAscent / 1000;
    this.descent = metrics.fontBoundingBoxDescent / 1000;
  }

  hasCharacter(): boolean {
    return true;
  }

  joins(before: number, after: number): boolean {
    if (before === F) return after === F || after === I || after === L;
    return needsShaping(before) && needsShaping(after);
  }

  protected shape(text: string, starts: readonly number[], rtl: boolean): Cluster {
    const total = this.#measure(text, rtl);
    let reached = 0;
    const advances = starts.slice(1).map((end) => {
      // The joiner keeps the last letter of a beginning in the form that it has in the whole word.
      const joiner = end < text.length && isConnected(text.codePointAt(end) as number) ? ZERO_WIDTH_JOINER : '';
      const before = reached;
      reached =
        end < text.length ? Math.min(total, Math.max(before, this.#measure(text.slice(0, end) + joiner, rtl))) : total;
      return reached - before;
    });
    return {
      advances,
      glyphs: [{ glyph: new BrowserGlyph(this, text, rtl), cell: 0, x: rtl ? advances[0] - total : 0, y: 0 }],
    };
  }

  protected measureKerning(left: number, right: number): number {
    if (left > 0xffff || right > 0xffff || this.joins(left, right) || needsShaping(left) || needsShaping(right))
      return 0;
    const apart = widthOf(this.character(left)) + widthOf(this.character(right));
    const kerning = this.#measure(String.fromCharCode(left, right), false) - apart;
    return Math.abs(kerning) > 1e-4 ? kerning : 0;
  }

  #measure(text: string, rtl: boolean): number {
    return penFor(this.font, rtl).measureText(text).width / this.size;
  }
}
