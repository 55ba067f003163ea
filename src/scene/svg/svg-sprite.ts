import { requireInstance } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Sprite } from '../display/sprite.ts';
import { type BoundsQuery, boundsOfRectangle, MEASURE } from '../tree/bounds.ts';
import { NODE } from '../tree/node.ts';
import { objectsOf } from './display-objects.ts';
import { CONTENT, SvgDocument } from './svg-document.ts';

/**
 * Shows an SVG file as shapes, which stay sharp at any zoom and print as vectors. Its bounds are the file's width and
 * height, one unit to a CSS pixel, and pointers hit what is drawn within them.
 *
 * ```ts
 * const logo = stage.addChild(new SvgSprite(parseSvg(text)));
 * logo.scale = 200 / logo.width;
 * ```
 */
export class SvgSprite extends Sprite {
  readonly document: SvgDocument;

  constructor(document: SvgDocument) {
    requireInstance(document, SvgDocument, 'document', 'what parseSvg gives');
    super();
    this.document = document;
    this.mouseChildren = false;
    const content = document[CONTENT];
    for (const object of content ? objectsOf(content, new Matrix()) : []) this.addChild(object);
  }

  /** @internal */
  override [MEASURE]({ targetSpace, out }: BoundsQuery): Rectangle {
    const { width, height } = this.document;
    return boundsOfRectangle(this[NODE], new Rectangle(0, 0, width, height), targetSpace, out);
  }
}
