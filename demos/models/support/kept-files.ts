// The visitor's own model, kept in this browser so that a reload does not lose it.
import type { DroppedFiles } from './drop-zone.ts';

const [DATABASE, STORE, KEY] = ['stage3d-webgpu gallery', 'model viewer', 'files'];

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function withStore<Result>(use: (store: IDBObjectStore) => IDBRequest<Result>): Promise<Result> {
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const database = await resultOf(opening);
  const transaction = database.transaction(STORE, 'readwrite');
  const request = use(transaction.objectStore(STORE));
  database.close();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** Null forgets them. Tells whether it worked, since storage may be full or turned off. */
export const keepFiles = (files: DroppedFiles | null): Promise<boolean> =>
  withStore((store) => store.put(files, KEY)).then(
    () => true,
    () => false,
  );

export const keptFiles = (): Promise<DroppedFiles | null> =>
  withStore((store) => store.get(KEY)).then(
    (files) => files ?? null,
    () => null,
  );
