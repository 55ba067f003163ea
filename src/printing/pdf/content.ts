import type { Matrix } from '../../foundation/geom/matrix.ts';
import type { Rectangle } from '../../foundation/geom/rectangle.ts';
import { transformRectangle } from '../../scene/geometry/extent.ts';
import { numbers, type PdfDictionary, PdfObject, type PdfValue } from './objects.ts';

type ResourceKind = 'ExtGState' | 'Font' | 'Pattern' | 'Shading' | 'XObject';

/** Where a soft mask's alpha or luminosity is `v`, the opacity is `start + v * slope`. */
export interface MaskReading {
  readonly measure: 'Alpha' | 'Luminosity';
  readonly start: number;
  readonly slope: number;
}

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
  readonly #lines: string[];
  readonly #names: Map<unknown, string>;
  readonly resources: { [Kind in ResourceKind]?: Record<string, PdfValue> };
  readonly #toPaper: Readonly<Matrix>;

  /** @param toPaper From the drawing's coordinates, which the methods take, to PDF's. */
  constructor(toPaper: Readonly<Matrix>, shared?: Content) {
    this.#lines = shared ? shared.#lines : [];
    this.#names = shared ? shared.#names : new Map();
    this.resources = shared?.resources ?? {};
    this.#toPaper = toPaper;
  }

  get operators(): string {
    return this.#lines.join('\n');
  }

  add(operators: string): void {
    this.#lines.push(operators);
  }

  /** Empty content in the same coordinates, for what may or may not become a part of this. */
  draft(): Content {
    return new Content(this.#toPaper);
  }

  /** The same content, for adding a drawing with other coordinates. */
  viewedBy(toPaper: Readonly<Matrix>): Content {
    return new Content(toPaper, this);
  }

  /** Makes marked content of what `draw` adds, if anything. `opening` is asked for the operator that begins it. */
  marked(draw: () => void, opening: () => string): void {
    const start = this.#lines.push('');
    draw();
    if (this.#lines.length === start) this.#lines.pop();
    else {
      this.#lines[start - 1] = opening();
      this.add('EMC');
    }
  }

  /** Takes over what was written to a draft. This must be empty, as a new group is. */
  adopt(draft: Content): void {
    this.add(draft.operators);
    Object.assign(this.resources, draft.resources);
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

  fillRectangle(area: Readonly<Rectangle>, matrix: Readonly<Matrix>, channels: readonly number[]): void {
    this.addTransformed(matrix, `${numbers(...channels)} rg ${rectanglePath(area)} f`);
  }

  /** A rectangle of the drawing, as a path. */
  pathAround(area: Readonly<Rectangle>): string {
    return rectanglePath(transformRectangle(area, this.#toPaper));
  }

  /** Draws `paint` where the grey picture `mask` is light. Both stay within `area`. */
  addMasked(area: Readonly<Rectangle>, mask: (content: Content) => void, paint: (content: Content) => void): void {
    this.#addThrough({ S: 'Luminosity', G: this.#group(area, mask, { CS: 'DeviceGray' }) }, area, paint);
  }

  /** As `addMasked`, for any picture. */
  addMaskedBy(
    { measure, start, slope }: MaskReading,
    area: Readonly<Rectangle>,
    mask: (content: Content) => void,
    paint: (content: Content) => void,
  ): void {
    const line = { FunctionType: 2, Domain: [0, 1], Range: [0, 1], N: 1, C0: [start], C1: [start + slope] };
    const transfer = start === 0 && slope === 1 ? undefined : line;
    this.#addThrough(
      { S: measure, G: this.#group(area, mask, { I: true, CS: 'DeviceRGB' }), TR: transfer },
      area,
      paint,
    );
  }

  /** Draws `paint`, which stays within `area`, and then blends the result as one. */
  addGroup(area: Readonly<Rectangle>, paint: (content: Content) => void): void {
    this.add(`${this.nameOf('XObject', this.#group(area, paint, { I: true, CS: 'DeviceRGB' }))} Do`);
  }

  #addThrough(softMask: PdfDictionary, area: Readonly<Rectangle>, paint: (content: Content) => void): void {
    this.scoped(() => {
      this.add(`${this.nameOf('ExtGState', { SMask: softMask })} gs`);
      // Outside a group, an image's own alpha would replace the soft mask.
      this.addGroup(area, paint);
    });
  }

  #group(area: Readonly<Rectangle>, draw: (content: Content) => void, settings: PdfDictionary): PdfObject {
    const content = new Content(this.#toPaper);
    draw(content);
    const { x, y, right, bottom } = transformRectangle(area, this.#toPaper);
    const form = { Type: 'XObject', Subtype: 'Form', BBox: [x, y, right, bottom], Resources: content.resources };
    return new PdfObject({ ...form, Group: { S: 'Transparency', ...settings } }, content.operators);
  }
}
