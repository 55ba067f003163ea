// Reads Starling's XML, and the JSON of TexturePacker and Aseprite, into one form.
import { show } from '../../foundation/arguments.ts';
import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import { messageOf, unreadable } from '../../foundation/errors.ts';
import { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { decodeText } from '../../foundation/loading/decode-text.ts';
import { type XmlTag, xmlTags } from '../../foundation/loading/parse-xml.ts';
import { type FrameList, readAnimations } from './atlas-animations.ts';

export const MAX_DESCRIPTOR_BYTES = 32 * 2 ** 20;

/** In pixels. */
export interface AtlasRegion {
  readonly name: string;
  /** As it lies in the atlas. */
  readonly region: Rectangle;
  readonly frame: Rectangle | null;
  readonly rotated: boolean;
  readonly pivot: Point | null;
  /** In seconds. */
  readonly duration?: number;
}

export interface AtlasFile {
  readonly imagePath: string | null;
  /** The pixels in a point, if the file says. */
  readonly scale: number | null;
  readonly regions: readonly AtlasRegion[];
  readonly animations?: ReadonlyMap<string, () => FrameList>;
}

type Json = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

function toNumber(value: unknown, name: string, where: string, least = -Infinity): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number === 'number' && Number.isFinite(number) && number >= least) return number;
  if (value === undefined) throw new SyntaxError(`${where}: ${name} is missing`);
  throw new SyntaxError(`${where}: ${name} is ${show(value)}, which is no ${least === 0 ? 'size' : 'number'}`);
}

function regionOfTag({ attributes, line }: XmlTag): AtlasRegion {
  const where = `line ${line}`;
  const has = (name: string): boolean => attributes.has(name.toLowerCase());
  const size = (name: string): number => toNumber(attributes.get(name.toLowerCase()), name, where, 0);
  const offset = (name: string): number => toNumber(attributes.get(name.toLowerCase()) ?? 0, name, where);
  const name = attributes.get('name');
  const rotated = attributes.get('rotated')?.trim().toLowerCase() ?? 'false';
  if (name === undefined) throw new SyntaxError(`${where}: the SubTexture has no name`);
  if (!/^(true|false|1|0|)$/.test(rotated))
    throw new SyntaxError(`${where}: rotated is ${show(rotated)}, not true or false`);
  const isTrimmed = has('frameWidth') && size('frameWidth') > 0 && size('frameHeight') > 0;
  return {
    name,
    region: new Rectangle(offset('x'), offset('y'), size('width'), size('height')),
    frame: isTrimmed
      ? new Rectangle(offset('frameX'), offset('frameY'), size('frameWidth'), size('frameHeight'))
      : null,
    rotated: rotated === 'true' || rotated === '1',
    pivot: has('pivotX') || has('pivotY') ? new Point(offset('pivotX'), offset('pivotY')) : null,
  };
}

function readXml(text: string): AtlasFile {
  const [root, ...tags] = xmlTags(text);
  if (root.name !== 'textureatlas') throw new SyntaxError(`line ${root.line}: the root is not TextureAtlas`);
  const regions = tags.filter(({ name }) => name === 'subtexture').map(regionOfTag);
  if (regions.length === 0 && tags.length > 0)
    throw new SyntaxError(`it has ${tags[0].name} elements, and no SubTexture`);
  return { imagePath: root.attributes.get('imagepath') ?? null, scale: null, regions };
}

function regionOfEntry(key: string, entry: unknown, isListed: boolean): AtlasRegion {
  const fields = isObject(entry) ? entry : {};
  const name = isListed ? fields.filename : key;
  const where = `frame ${show(name ?? Number(key))}`;
  if (typeof name !== 'string') throw new SyntaxError(`${where}: filename is missing`);
  const numbers = (group: string, members: string): number[] =>
    [...members].map((member) => {
      const value = isObject(fields[group]) ? fields[group][member] : undefined;
      return toNumber(value, `${group}.${member}`, where, 'wh'.includes(member) ? 0 : -Infinity);
    });
  // The sizes are those of the upright picture, even where it lies on its side.
  const [x, y, width, height] = numbers('frame', 'xywh');
  const rotated = fields.rotated === true;
  const [fullWidth, fullHeight] = fields.sourceSize ? numbers('sourceSize', 'wh') : [width, height];
  const [left, top] = fields.spriteSourceSize ? numbers('spriteSourceSize', 'xy') : [0, 0];
  const isTrimmed = fullWidth !== width || fullHeight !== height;
  const pivotField = ['anchor', 'pivot'].find((field) => fields[field]);
  const pivot = pivotField ? numbers(pivotField, 'xy') : null;
  return {
    name,
    region: rotated ? new Rectangle(x, y, height, width) : new Rectangle(x, y, width, height),
    frame: isTrimmed ? new Rectangle(0 - left, 0 - top, fullWidth, fullHeight) : null,
    rotated,
    pivot: pivot && new Point(pivot[0] * fullWidth, pivot[1] * fullHeight),
    duration:
      Number(fields.duration) >= 1 && Number(fields.duration) <= 1e7 ? Number(fields.duration) / 1000 : undefined,
  };
}

/** Whether parsed JSON is meant as an atlas, rather than as an app's own data. */
export function looksLikeAtlas(json: unknown): boolean {
  if (!isObject(json)) return false;
  if (Array.isArray(json.textures)) return looksLikeAtlas(json.textures[0]);
  return isObject(json.frames) && Object.values(json.frames).some((entry) => isObject(entry) && isObject(entry.frame));
}

function readJson(json: unknown): AtlasFile {
  const pages = isObject(json) && Array.isArray(json.textures) ? json.textures : [json];
  if (pages.length !== 1) throw new SyntaxError(`it describes ${pages.length} pictures; export a file for each`);
  const [page] = pages;
  if (!isObject(page) || !isObject(page.frames)) throw new SyntaxError('it has no frames');
  const { frames } = page;
  const { image, scale, frameTags, animations } = { ...(isObject(page.meta) ? page.meta : {}), ...page } as Json;
  const regions = Object.entries(frames).map(([key, entry]) => regionOfEntry(key, entry, Array.isArray(frames)));
  const names = regions.map(({ name }) => name);
  return {
    imagePath: typeof image === 'string' ? image : null,
    scale: Number(scale) > 0 ? Number(scale) : null,
    regions,
    animations: readAnimations(frameTags, animations, names, Array.isArray(frames)),
  };
}

/** `data` is the text or the bytes of either format, or parsed JSON. */
export function readAtlasFile(data: string | ByteSource | object, fileName: string): AtlasFile {
  const isParsed = typeof data === 'object' && ('frames' in data || 'textures' in data);
  const source = isParsed || typeof data === 'string' ? data : bytesOf(data as ByteSource, 'data');
  try {
    if (isParsed) return readJson(data);
    if ((source as string).length > MAX_DESCRIPTOR_BYTES)
      throw new Error(`it is larger than ${MAX_DESCRIPTOR_BYTES} bytes`);
    const text = decodeText(source as string | Uint8Array);
    const first = text.trimStart()[0];
    if (first === '<') return readXml(text);
    if (first === '{') return readJson(JSON.parse(text));
    throw new Error(first ? "it is neither Starling's XML nor TexturePacker's JSON" : 'it is empty');
  } catch (error) {
    throw unreadable(fileName, messageOf(error));
  }
}
