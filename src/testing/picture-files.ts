// Saves the pictures of a failed comparison, so that someone can look at them.
import { messageOf } from '../foundation/errors.ts';
import type { BitmapData } from '../foundation/image/bitmap-data.ts';
import { nodeFiles } from '../foundation/loading/read-source.ts';

export interface OutputOptions {
  /** The folder that gets the pictures of a failed comparison, or null for none. The default is `test-results/pictures`. */
  outputDirectory?: string | null;
  /** What their file names start with. By default the expected file's or the test's name, and a hash of the pictures. */
  name?: string;
  /** Saves one PNG file. The default is Node's file system; a browser saves nothing unless this is given. */
  writeFile?: (path: string, png: Uint8Array) => unknown;
}

export interface SavedPictures {
  readonly files: readonly string[];
  /** Lines for the failure's message. */
  readonly notes: readonly string[];
}

const MAX_NAME_LENGTH = 60;

/** Each picture's key ends its file name. `title` starts it, unless the options give a name. */
export async function savePictures(
  pictures: Readonly<Record<string, BitmapData>>,
  title: string,
  { outputDirectory = 'test-results/pictures', name, writeFile }: OutputOptions,
): Promise<SavedPictures> {
  const disk = nodeFiles();
  const write = writeFile ?? disk?.writeFile;
  const files: string[] = [];
  if (outputDirectory === null || !write) return { files, notes: [] };

  const stem = name ? toFileName(name) : `${toFileName(title)}-${hashOf(Object.values(pictures))}`;
  try {
    if (!writeFile) await disk?.mkdir(outputDirectory, { recursive: true });
    for (const [role, picture] of Object.entries(pictures)) {
      const path = `${outputDirectory}/${stem}-${role}.png`;
      await write(path, await picture.toPNG());
      files.push(path);
    }
    return { files, notes: files.map((path) => `Saved ${path}`) };
  } catch (error) {
    // The failed comparison is the news, and must not be hidden by this.
    return { files, notes: [`Could not save the pictures in ${outputDirectory}: ${messageOf(error)}`] };
  }
}

/** Keeps the end, which is what tells the tests of one suite apart. */
function toFileName(text: string): string {
  return (text.match(/[\p{L}\p{N}_]+/gu) ?? ['picture']).join('-').slice(-MAX_NAME_LENGTH);
}

/** FNV-1a. It keeps tests that run side by side from overwriting each other's files. */
function hashOf(pictures: readonly BitmapData[]): string {
  let hash = 0x811c9dc5;
  for (const { data } of pictures) for (const byte of data) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
