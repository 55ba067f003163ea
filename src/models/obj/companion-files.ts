// Finds the files that a model names. Their names come from another machine: with its folders and its letter case.
import { isFilePath, nodeFiles, readSource, type Source } from '../../foundation/loading/read-source.ts';

/** `File`s, as a drop or a file input gives them, or sources by their path. */
export type ModelFiles = Iterable<File> | Readonly<Record<string, Source>>;

const comparable = (name: string) => name.normalize().toLowerCase();
const stepsOf = (path: string) => path.split(/[\\/]/).filter((step) => step !== '' && step !== '.');

/**
 * Where to look, as steps from the OBJ file's folder, for `name` in the file at `namedIn`: where it says, and then
 * beside that file. Of an absolute path or a URL only the end is used, so a model cannot name another host.
 */
function placesOf(name: string, namedIn: readonly string[]): string[][] {
  const steps = stepsOf(name);
  const ending = (count: number) => [...namedIn.slice(0, -1), ...steps.slice(-count)];
  if (steps.length < 2) return [ending(1)];
  const isAbsolute = /^(\/|[a-z][a-z\d+.-]*:)/i.test(name);
  // A folder of textures is often shipped with the model, though the path to it is the artist's.
  return isAbsolute ? [ending(1), ending(2)] : [ending(steps.length), ending(1)];
}

export class CompanionFiles {
  /** The given files by their own name. */
  private readonly given = new Map<string, { steps: string[]; source: Source }[]>();

  constructor(
    private readonly objSource: Source,
    files: ModelFiles = [],
    private readonly signal?: AbortSignal,
  ) {
    const named =
      Symbol.iterator in files
        ? Array.from(files, (file): [string, Source] => [file.webkitRelativePath || file.name, file])
        : Object.entries(files);
    for (const [path, source] of named) {
      const steps = stepsOf(comparable(path));
      const name = steps.at(-1) ?? '';
      this.given.set(name, [...(this.given.get(name) ?? []), { steps, source }]);
    }
  }

  /** The file's bytes, and the place that the names in it are relative to. Throws why the first place failed. */
  async read(name: string, namedIn: readonly string[] = []): Promise<{ bytes: Uint8Array; place: string[] }> {
    const places = placesOf(name, namedIn);
    const given = this.findGiven(stepsOf(comparable(name)));
    let failure: unknown;
    for (const place of places) {
      try {
        return { bytes: await readSource(given ?? (await this.addressOf(place)), { signal: this.signal }), place };
      } catch (error) {
        this.signal?.throwIfAborted();
        failure ??= error;
      }
    }
    throw failure;
  }

  /** Of the given files with this name, the one whose path ends most like `wanted`. */
  private findGiven(wanted: readonly string[]): Source | undefined {
    const likeness = ({ steps }: { steps: string[] }) =>
      steps.filter((step, i) => step === wanted.at(i - steps.length)).length;
    return this.given.get(wanted.at(-1) ?? '')?.toSorted((a, b) => likeness(b) - likeness(a))[0].source;
  }

  private async addressOf(place: readonly string[]): Promise<Source> {
    const { objSource } = this;
    const address = typeof objSource === 'string' || objSource instanceof URL ? String(objSource) : null;
    if (address === null || /^(data|blob):/i.test(address))
      throw new Error('It is not among the files that were given.');
    if (!isFilePath(address)) {
      const base = new URL(address, globalThis.document?.baseURI ?? globalThis.location?.href);
      return new URL(place.map(encodeURIComponent).join('/'), base);
    }
    let path = address.replace(/[^\\/]*$/, '') || './';
    for (const step of place) {
      const entries =
        (await nodeFiles()
          ?.readdir(path)
          .catch(() => null)) ?? [];
      const found = entries.includes(step) ? step : entries.find((entry) => comparable(entry) === comparable(step));
      path += `${found ?? step}/`;
    }
    return path.slice(0, -1);
  }
}
