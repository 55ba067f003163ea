import { BitmapData, Rectangle } from 'stage3d-webgpu';
import { BitmapFont, registerFont, Texture } from 'stage3d-webgpu/scene';

const inNode = typeof location === 'undefined';

/** A file of the project, as a path in Node and as a URL in the browser. */
export const projectFile = (path: string) => (inNode ? path : `/${path}`);

/** A file of a Fontsource package, such as `fontFile('inter', 'latin-700-normal.woff2')`. */
export const fontFile = (name: string, file: string) =>
  projectFile(`node_modules/@fontsource/${name}/files/${name}-${file}`);

/** Makes Inter (Latin; regular and bold) stand for "sans-serif" and the other generic families, on both back ends. */
export async function registerTestFont() {
  const regular = await registerFont(fontFile('inter', 'latin-400-normal.woff2'), { family: 'Inter', default: true });
  await registerFont(fontFile('inter', 'latin-700-normal.woff2'), { family: 'Inter', default: true });
  return regular;
}

/** Registers "Noto Sans Arabic" and its like, and gives a family list that has them all after Inter. */
export async function registerScriptFonts() {
  await registerTestFont();
  const families = ['Inter'];
  for (const script of ['Arabic', 'Hebrew', 'Devanagari', 'Thai']) {
    const subset = script.toLowerCase();
    families.push(`Noto Sans ${script}`);
    await registerFont(fontFile(`noto-sans-${subset}`, `${subset}-400-normal.woff2`), { family: families.at(-1) });
  }
  return families.join(', ');
}

/**
 * A bitmap font whose measures are easy to reckon with. At its size of 10, each of `characters` is a solid block of
 * 8 by 8 that starts 1 from the left and the top of a cell of 10 by 12. "AV" is kerned by -2, and a space is 5 wide.
 */
export function blockFont(characters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789.,-()') {
  const page = new BitmapData(16, 16, true, 0);
  page.fillRect(new Rectangle(0, 0, 12, 12), 0xffffffff);
  const glyph = (character) =>
    `char id=${character.codePointAt(0)} x=2 y=2 width=8 height=8 xoffset=1 yoffset=1 xadvance=10`;
  const lines = [
    'info face="Blocks" size=10',
    'common lineHeight=12 base=9',
    'char id=32 x=0 y=0 width=0 height=0 xoffset=0 yoffset=0 xadvance=5',
    ...[...characters].map(glyph),
    'kerning first=65 second=86 amount=-2',
  ];
  return BitmapFont.parse(lines.join('\n'), Texture.fromBitmapData(page));
}

/** How many pixels' worth of red a picture holds. */
export function totalInk(picture: BitmapData) {
  return picture.data.reduce((sum, value, at) => (at % 4 === 0 ? sum + value : sum), 0) / 255;
}
