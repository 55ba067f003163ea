import type { ByteArray } from '../../foundation/byte-array.ts';
import type { AssetManager } from './asset-manager.ts';
import type { AssetType } from './asset-type.ts';

/** A file that has been read, and is to become an asset. */
export interface AssetReference {
  readonly name: string;
  /** Null for bytes and blobs. */
  readonly url: string | null;
  readonly filename: string;
  /** Without the dot, or empty. */
  readonly extension: string;
  /** That of a `Blob` or a `data:` URL, or null. */
  readonly mimeType: string | null;
  readonly data: ByteArray;
}

export interface AssetFactoryHelper {
  /** Adds a further asset that the same file holds. */
  addComplementaryAsset(name: string, asset: unknown, type?: AssetType | null): void;
  /** Runs once the whole queue has been added, those of higher priority first. */
  addPostProcessor(processor: (assets: AssetManager) => void, priority?: number): void;
}

/**
 * Teaches an `AssetManager` a kind of file. Registered factories are asked before the built-in readers.
 *
 * ```ts
 * class CsvFactory extends AssetFactory {
 *   constructor() {
 *     super();
 *     this.addExtensions('csv');
 *   }
 *
 *   create({ name, data }: AssetReference, _: AssetFactoryHelper, onComplete: (name: string, asset: unknown) => void) {
 *     onComplete(name, data.toString().split('\n'));
 *   }
 * }
 * assets.registerFactory(new CsvFactory());
 * ```
 */
export abstract class AssetFactory {
  readonly #extensions = new Set<string>();
  readonly #mimeTypes = new Set<string>();

  /** By default, whether the file has one of the added extensions or MIME types. */
  canHandle({ extension, mimeType }: AssetReference): boolean {
    return this.#extensions.has(extension.toLowerCase()) || this.#mimeTypes.has(mimeType?.toLowerCase() ?? '');
  }

  /** It must call `onComplete` or `onError`, now or later, or else throw. An asset of null adds nothing. */
  abstract create(
    reference: AssetReference,
    helper: AssetFactoryHelper,
    onComplete: (name?: string | null, asset?: unknown, type?: AssetType | null) => void,
    onError: (message: string) => void,
  ): void | Promise<void>;

  addExtensions(...extensions: string[]): void {
    for (const extension of extensions) this.#extensions.add(extension.replace(/^\./, '').toLowerCase());
  }

  addMimeTypes(...mimeTypes: string[]): void {
    for (const mimeType of mimeTypes) this.#mimeTypes.add(mimeType.toLowerCase());
  }

  getExtensions(): string[] {
    return [...this.#extensions];
  }

  getMimeTypes(): string[] {
    return [...this.#mimeTypes];
  }
}
