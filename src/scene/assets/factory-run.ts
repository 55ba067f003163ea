// Hands one file to an app's own factory.
import { ByteArray } from '../../foundation/byte-array.ts';
import type { Source } from '../../foundation/loading/read-source.ts';
import type { AssetFactory, AssetReference } from './asset-factory.ts';
import { withoutExtension } from './asset-files.ts';
import type { AssetManager } from './asset-manager.ts';
import type { AssetType } from './asset-type.ts';

export interface PostProcessor {
  readonly run: (assets: AssetManager) => void;
  readonly priority: number;
}

export interface FactoryOutput {
  readonly assets: [name: string, asset: unknown, type?: AssetType | null][];
  readonly postProcessors: PostProcessor[];
}

export function referenceTo(source: Source, name: string, filename: string, bytes: Uint8Array): AssetReference {
  const url = typeof source === 'string' || source instanceof URL ? String(source) : null;
  const mimeType = source instanceof Blob ? source.type : url?.match(/^data:([^;,]*)/i)?.[1];
  const extension = filename.slice(withoutExtension(filename).length + 1);
  const data = ByteArray.fromArrayBuffer(new Uint8Array(bytes).buffer);
  return { name, url, filename, extension, mimeType: mimeType?.split(';')[0] || null, data };
}

export function runFactory(
  factory: AssetFactory,
  reference: AssetReference,
  signal: AbortSignal,
): Promise<FactoryOutput> {
  const output: FactoryOutput = { assets: [], postProcessors: [] };
  let onAbort: () => void;
  return new Promise<FactoryOutput>((resolve, reject) => {
    onAbort = () => reject(signal.reason);
    signal.addEventListener('abort', onAbort);
    const creating = factory.create(
      reference,
      {
        addComplementaryAsset: (...asset) => void output.assets.push(asset),
        addPostProcessor: (run, priority = 0) => void output.postProcessors.push({ run, priority }),
      },
      (name, asset = null, type) => {
        if (asset !== null) output.assets.push([name ?? reference.name, asset, type]);
        resolve(output);
      },
      (message) => reject(new Error(message)),
    );
    Promise.resolve(creating).catch(reject);
  }).finally(() => signal.removeEventListener('abort', onAbort));
}
