import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { channelsOf } from '../../scene/geometry/color.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { numbers, type PdfDictionary, PdfObject, type PdfValue } from './objects.ts';

type ResourceKind = 'ExtGState' | 'Font' | 'Pattern' | 'Shading' | 'XObject';

function entriesOf({ a, b, c, d, tx, ty }: Readonly<Matrix>): number[] {
  return [a, b, c, d, tx, ty];
}

function rectanglePath({ x, y, width, height }: Readonly<Rectangle>): string {
  return `${numbers(x, y, width, height)} re`;
}

/**
 * The operators of a page or a group, with the resources that they name.
 * No transformation is ever left in force: each mark brings its own, so precision does not depend on depth.
 */
export class Content {
  readonly #lines: string[] = [];
  readonly #names = new Map<unknown, string>();
  readonly resources: { [Kind in ResourceKind]?: Record<string, PdfValue> } = {};
  readonly #toPaper: Readonly<Matrix>;

  /** @param toPaper From the drawing's coordinates, which the methods take, to PDF's. */
  constructor(toPaper: Readonly<Matrix>) {
    this.#toPaper = toPaper;
  }

  get operators(): string {
    return this.#lines.join('\n');
  }

  add(operators: string): void {
    this.#lines.push(operators);
  }

  /** What operators call a resource. Those with one key are the same. */
  nameOf(kind: ResourceKind, resource: PdfValue, key: unknown = resource): string {
    let name = this.#names.get(key);
    if (!name) {
      name = `${kind[0]}${this.#names.size}`;
      this.#names.set(key, name);
      this.resources[kind] ??= {};
      this.resources[kind][name] = resource;
    }
    return `/${name}`;
  }

  onPaper(matrix: Readonly<Matrix>): number[] {
    return entriesOf(matrix.clone().concat(this.#toPaper));
  }

  /** Undoes afterwards whatever `draw` sets or clips. */
  scoped(draw: () => void): void {
    this.add('q');
    draw();
    this.add('Q');
  }

  /** Adds operators whose coordinates `matrix` takes to the drawing's. */
  addTransformed(matrix: Readonly<Matrix>, operators: string): void {
    this.add(`q ${numbers(...this.onPaper(matrix))} cm\n${operators}\nQ`);
  }

  /** `alpha` and the blend mode, by its PDF name, hold until the scope ends. */
  setCompositing(alpha: number, blendMode: string): void {
    if (alpha === 1 && blendMode === 'Normal') return;
    const state = { ca: alpha, CA: alpha, BM: blendMode };
    this.add(`${this.nameOf('ExtGState', state, `${alpha} ${blendMode}`)} gs`);
  }

  fillRectangle(area: Readonly<Rectangle>, matrix: Readonly<Matrix>, color: number): void {
    this.addTransformed(matrix, `${numbers(...channelsOf(color))} rg ${rectanglePath(area)} f`);
  }

  /** A rectangle of the drawing, as a path. */
  pathAround(area: Readonly<Rectangle>): string {
    return rectanglePath(transformRectangle(area, this.#toPaper));
  }

  /** Draws `paint` where the grey picture `mask` is light. Both stay within `area`. */
  addMasked(area: Readonly<Rectangle>, mask: (content: Content) => void, paint: (content: Content) => void): void {
    const softMask = { S: 'Luminosity', G: this.#group(area, mask, { CS: 'DeviceGray' }) };
    this.scoped(() => {
      this.add(`${this.nameOf('ExtGState', { SMask: softMask })} gs`);
      // Outside a group, an image's own alpha would replace the soft mask.
      this.addGroup(area, paint);
    });
  }

  /** Draws `paint`, which stays within `area`, and then blends the result as one. */
  addGroup(area: Readonly<Rectangle>, paint: (content: Content) => void): void {
    this.add(`${this.nameOf('XObject', this.#group(area, paint, { I: true, CS: 'DeviceRGB' }))} Do`);
  }

  #group(area: Readonly<Rectangle>, draw: (content: Content) => void, settings: PdfDictionary): PdfObject {
    const content = new Content(this.#toPaper);
    draw(content);
    const { x, y, right, bottom } = transformRectangle(area, this.#toPaper);
    const form = { Type: 'XObject', Subtype: 'Form', BBox: [x, y, right, bottom], Resources: content.resources };
    return new PdfObject({ ...form, Group: { S: 'Transparency', ...settings } }, content.operators);
  }
}
