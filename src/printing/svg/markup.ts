// SVG as text. Every value passes through `escaped`, so that what users wrote stays text.
import type { Matrix } from '../../foundation/geom/matrix.ts';
import { isClosed, type Subpath } from '../../scene/graphics/paths/path.ts';
import { transformed } from '../../scene/graphics/paths/polygons.ts';
import { numbers } from '../pdf/objects.ts';

export type Attributes = Readonly<Record<string, string | number | null | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** XML has no way to write most control characters, or half of a surrogate pair. */
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]).replace(UNWRITABLE, '\ufffd');
}

/** Attributes that are null or undefined are left out. `content` is markup. */
export function element(name: string, attributes: Attributes, content = ''): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value != null) tag += ` ${key}="${typeof value === 'number' ? numbers(value) : escaped(value)}"`;
  }
  return content ? `<${tag}>${content}</${name}>` : `<${tag}/>`;
}

/** A `g`, unless it would hold nothing or say nothing. */
export function group(attributes: Attributes, content: string): string {
  return content && Object.values(attributes).some((value) => value != null)
    ? element('g', attributes, content)
    : content;
}

export function transformOf({ a, b, c, d, tx, ty }: Readonly<Matrix>): string | null {
  const entries = numbers(a, b, c, d, tx, ty);
  return entries === '1 0 0 1 0 0' ? null : `matrix(${entries})`;
}

export function colorOf(channels: readonly number[]): string {
  const digits = channels.map((value) =>
    Math.round(value * 255)
      .toString(16)
      .padStart(2, '0'),
  );
  return `#${digits.join('')}`;
}

export const unlessOne = (opacity: number): number | null => (opacity === 1 ? null : opacity);

export function pathDataOf(path: readonly Subpath[], matrix: Readonly<Matrix> | null = null): string {
  const operands = (xy: readonly number[]): string => numbers(...(matrix ? transformed(xy, matrix) : xy));
  const figures = path.map((subpath) => {
    const segments = subpath.segments.map((segment) => `${segment.length === 2 ? 'L' : 'C'}${operands(segment)}`);
    return `M${operands([subpath.x, subpath.y])}${segments.join('')}${isClosed(subpath) ? 'Z' : ''}`;
  });
  return figures.join('');
}

/** What the elements of a file refer to. Each is written once. */
export class Definitions {
  readonly #ids = new Map<string, string>();

  /** Gives the id, which comes from the content, so that several files can be pasted into one page. */
  add(name: string, attributes: Attributes, content = ''): string {
    const markup = element(name, attributes, content);
    const id = this.#ids.get(markup) ?? `${name[0]}${this.#ids.size}-${hashOf(markup)}`;
    this.#ids.set(markup, id);
    return id;
  }

  toString(): string {
    return Array.from(this.#ids, ([markup, id]) => markup.replace(/^<\w+/, `$& id="${id}"`)).join('\n');
  }
}

/** FNV-1a. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}
