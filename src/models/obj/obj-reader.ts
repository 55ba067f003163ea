// The statements of an OBJ file.
import { show } from '../../foundation/arguments.ts';
import type { Scanner } from './scanner.ts';
import { ABSENT, type Part, SourceGeometry } from './source-geometry.ts';
import { fileNameFrom, nameFrom } from './text.ts';

const MAX_CORNERS = 10_000;
const MAX_KINDS_SKIPPED = 8;
const SLASH = 47;
// As `Scanner.shortKeyword` gives them.
const V = 0x76;
const VT = 0x7674;
const VN = 0x766e;
const F = 0x66;
const ATTRIBUTE_NAMES = ['vertex', 'texture coordinate', 'normal'];
/** Statements that say nothing about a mesh's shape or look. */
const WITHOUT_EFFECT = ['bevel', 'c_interp', 'd_interp', 'lod', 'maplib', 'mg', 'shadow_obj', 'trace_obj', 'usemap'];

export class ObjReader {
  private readonly geometry: SourceGeometry;
  private readonly lists: readonly { length: number }[];
  private readonly values = new Float64Array(7);
  private readonly partsByName = new Map<string, Part>();
  private object = '';
  private group = '';
  private materialName: string | null = null;
  private run: Part['runs'][number] | null = null;
  private smoothingGroup = 0;
  private readonly smoothingGroups = new Map<string, number>([
    ['off', 0],
    ['0', 0],
    ['', 0],
  ]);
  /** A face may name what is declared later, so each attribute's highest index is checked at the end. */
  private readonly highest = ATTRIBUTE_NAMES.map(() => ({ index: 0, line: 0 }));
  /** The first line with a texture coordinate that is not a number, or 0. */
  private firstNaNUv = 0;
  /** The first line of each kind of statement that was left out. */
  private readonly skipped = new Map<string, number>();

  constructor(
    private readonly scanner: Scanner,
    fileSize: number,
  ) {
    this.geometry = new SourceGeometry(fileSize);
    this.lists = [this.geometry.positions, this.geometry.uvs, this.geometry.normals];
  }

  /** Reads the statements that start in the next `byteCount` bytes. */
  read(byteCount: number): void {
    const { scanner } = this;
    for (const end = scanner.at + byteCount; scanner.at < end && !scanner.done; scanner.nextLine()) {
      if (!scanner.nextField()) continue;
      const keyword = scanner.shortKeyword();
      if (keyword === F) this.readFace();
      else if (keyword === V) this.readPosition();
      else if (keyword === VT) this.readUv();
      else if (keyword === VN) this.readNormal();
      else this.readOther(scanner.word().toLowerCase());
    }
  }

  finish(warnings: string[]): SourceGeometry {
    this.highest.forEach(({ index, line }, attribute) => {
      const count = this.lists[attribute].length / 3;
      const name = ATTRIBUTE_NAMES[attribute];
      if (index <= count) return;
      if (attribute === 0 || count > 0)
        throw this.scanner.fault(`there is no ${name} ${index}; the file has ${count}`, line);
      // Some exporters write the indices of an attribute that they were told to leave out.
      const { data, length } = this.geometry.corners;
      for (let at = attribute; at < length; at += 3) data[at] = ABSENT;
      warnings.push(`Faces name ${name}s, as in line ${line}, but the file has none. They are passed over.`);
    });
    if (this.firstNaNUv) warnings.push(`Texture coordinates of NaN, as in line ${this.firstNaNUv}, are read as 0.`);
    const skipped = Array.from(this.skipped, ([kind, line]) => `${kind} (first in line ${line})`);
    if (skipped.length > 0) warnings.push(`Only faces are read. Left out: ${skipped.join(', ')}.`);
    else if (this.geometry.faces.length === 0) warnings.push('The OBJ file has no faces.');
    return this.geometry;
  }

  /** Fills `values`, and returns how many there are. */
  private readNumbers(least: number, most: number, what: string, takesNaN = false): number {
    let count = 0;
    const { scanner } = this;
    while (scanner.nextField()) {
      const isNotANumber = takesNaN && scanner.fieldIsNaN();
      if (isNotANumber) scanner.word();
      this.values[count++] = isNotANumber ? Number.NaN : scanner.number();
    }
    if (count < least || count > most) throw this.scanner.fault(`${what}, but there are ${count}`);
    return count;
  }

  private readPosition(): void {
    const { values } = this;
    const { positions, colors } = this.geometry;
    const what = 'a vertex takes 3 numbers, or 6 with a colour';
    const count = this.readNumbers(3, 7, what);
    if (count === 5) throw this.scanner.fault(`${what}, but there are 5`);
    if (count > 5) {
      while (colors.length < positions.length) colors.push(Number.NaN, Number.NaN, Number.NaN);
      colors.push(values[3], values[4], values[5]);
    }
    positions.push(values[0], values[1], values[2]);
  }

  private readUv(): void {
    const count = this.readNumbers(1, 3, 'a texture coordinate takes 1 to 3 numbers', true);
    if (count === 1 && this.scanner.fieldHasComma())
      throw this.scanner.badField('clearly one number or two. Use blanks between numbers');
    const u = this.values[0];
    const v = count > 1 ? this.values[1] : 0;
    if (Number.isNaN(u + v)) this.firstNaNUv ||= this.scanner.line;
    this.geometry.uvs.push(u || 0, v || 0, 0);
  }

  private readNormal(): void {
    // Exporters write NaN for a face of no area. Like any normal of no length, it is worked out afresh.
    const { values } = this;
    const least = this.scanner.nextField() && this.scanner.fieldIsNaN() ? 1 : 3;
    this.readNumbers(least, 3, 'a normal takes 3 numbers', true);
    if (Number.isNaN(values[0] + values[1] + values[2])) values.fill(0);
    this.geometry.normals.push(values[0], values[1], values[2]);
  }

  /** Where the attribute that the next index names starts in its list. */
  private readIndex(attribute: number): number {
    const index = this.scanner.integer();
    if (index > 0) {
      const highest = this.highest[attribute];
      if (index > highest.index) {
        highest.index = index;
        highest.line = this.scanner.line;
      }
      return 3 * (index - 1);
    }
    if (Number.isNaN(index)) return ABSENT;
    const { length } = this.lists[attribute];
    if (index < 0 && length + 3 * index >= 0) return length + 3 * index;
    if (attribute > 0 && length === 0) {
      // With nothing to count in, any index is one too high.
      if (this.highest[attribute].index === 0) this.highest[attribute] = { index: 1, line: this.scanner.line };
      return ABSENT;
    }
    const reason = index === 0 ? 'indices start at 1' : `only ${length / 3} come before this line`;
    throw this.scanner.fault(`there is no ${ATTRIBUTE_NAMES[attribute]} ${index}; ${reason}`);
  }

  private readFace(): void {
    const { scanner } = this;
    const { corners, faces } = this.geometry;
    const start = corners.length;
    const expected = 'a corner such as 1, 1/2, 1//3 or 1/2/3';
    while (scanner.nextField()) {
      const position = this.readIndex(0);
      const uv = scanner.take(SLASH) ? this.readIndex(1) : ABSENT;
      const normal = scanner.take(SLASH) ? this.readIndex(2) : ABSENT;
      if (position === ABSENT) throw scanner.badField(expected);
      scanner.endField(expected);
      corners.push(position, uv, normal);
      if (corners.length - start > 3 * MAX_CORNERS)
        throw scanner.fault(`a face has more than ${MAX_CORNERS} corners, which is the limit`);
    }
    if (corners.length - start < 9) {
      corners.length = start;
      this.skip('faces of fewer than 3 corners');
      return;
    }
    this.run ??= this.startRun();
    faces.push(start, corners.length, this.smoothingGroup);
    this.run.end = faces.length;
  }

  private startRun(): Part['runs'][number] {
    const { object, group, materialName, geometry } = this;
    const key = JSON.stringify([object, group, materialName]);
    let part = this.partsByName.get(key);
    if (!part) {
      part = { object, group, materialName, runs: [] };
      this.partsByName.set(key, part);
      geometry.parts.push(part);
    }
    const run = { start: geometry.faces.length, end: geometry.faces.length };
    part.runs.push(run);
    return run;
  }

  private readOther(keyword: string): void {
    // A mangled `v` that was passed over would shift every later index.
    if (!/^([a-z_]+|curv2)$/.test(keyword)) throw this.scanner.badField('an OBJ statement');
    const text = this.scanner.text();
    if (keyword === 'o' || keyword === 'g' || keyword === 'usemtl') {
      const name = nameFrom(text);
      if (keyword === 'usemtl') this.materialName = /^(\(null\))?$/.test(name) ? null : name;
      else this[keyword === 'o' ? 'object' : 'group'] = name;
      this.run = null;
    } else if (keyword === 's') {
      const name = text.toLowerCase();
      this.smoothingGroup = this.smoothingGroups.get(name) ?? this.smoothingGroups.size;
      this.smoothingGroups.set(name, this.smoothingGroup);
    } else if (keyword === 'mtllib') {
      // Blanks separate files only after a file's ending.
      for (const file of text.split(/(?<=\.mtl"?)\s+/i)) if (file) this.geometry.materialFiles.add(fileNameFrom(file));
    } else if (!WITHOUT_EFFECT.includes(keyword)) {
      this.skip(show(keyword));
    }
  }

  private skip(kind: string): void {
    if (!this.skipped.has(kind) && this.skipped.size < MAX_KINDS_SKIPPED) this.skipped.set(kind, this.scanner.line);
  }
}
