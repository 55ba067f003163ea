import type { XmlElement } from '@rgrove/parse-xml';
import { type ByteSource, bytesOf } from '../../foundation/bytes.ts';
import { messageOf, unreadable } from '../../foundation/errors.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { checkedColor, cssColor } from '../geometry/color.ts';
import { styled, viewportOf } from './elements.ts';
import { readElements } from './markup.ts';
import { SvgFile } from './scope.ts';
import { SvgDocument } from './svg-document.ts';
import { lengthOf, viewBoxOf } from './values.ts';

export interface SvgOptions {
  /** What `currentColor` stands for, as in most sets of icons. The default is black. */
  readonly color?: number;
  /** Hears of each kind of thing that is left out, in place of the console. */
  readonly onWarning?: (message: string) => void;
}

/** A side that is missing follows the view box, and without one has the size that a browser gives it. */
function sizeOf({ attributes }: XmlElement): [width: number, height: number] {
  const box = viewBoxOf(attributes.viewBox);
  const [width, height] = [attributes.width, attributes.height].map((side) => {
    const length = lengthOf(side, Number.NaN);
    return length !== undefined && length >= 0 ? length : undefined;
  });
  if (!box) return [width ?? 300, height ?? 150];
  const scale = width !== undefined ? width / box.width : height !== undefined ? height / box.height : 1;
  return [width ?? box.width * scale, height ?? box.height * scale];
}

/**
 * Reads a static SVG file, which may be gzipped, for `SvgSprite` to show. It runs no script and fetches nothing.
 * A file that is not well formed, or is past a limit, throws an `IOError` that says why.
 */
export function parseSvg(source: string | ByteSource, options: SvgOptions = {}): SvgDocument {
  const { color = 0, onWarning = console.warn } = options;
  const outer = { color: cssColor(checkedColor(color, 'color')) };
  const data = typeof source === 'string' ? source : bytesOf(source, 'source');
  let document: SvgDocument;
  try {
    const { root, all } = readElements(data);
    const file = new SvgFile(all);
    const [width, height] = sizeOf(root);
    const scope = {
      file,
      style: { ...file.cascade.styleOf(root, outer), overflow: 'hidden' },
      width,
      height,
      isClip: false,
    };
    const content = file.within(root, () => styled(viewportOf(root, new Rectangle(0, 0, width, height), scope), scope));
    document = new SvgDocument(width, height, [...file.warnings], content);
  } catch (cause) {
    throw Object.assign(unreadable('the SVG', messageOf(cause).replace(/\.$/, '')), { cause });
  }
  for (const warning of document.warnings) onWarning(warning);
  return document;
}
