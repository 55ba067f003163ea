// Finds the demos: each folder with a catalog is a group.
import type { Catalog, Demo } from './demo.ts';

const catalogs = import.meta.glob<Catalog>('../*/catalog.ts', { eager: true, import: 'default' });
const modules = import.meta.glob<Demo>(['../*/*.ts', '!../*/catalog.ts', '!../shell/*'], { import: 'default' });
const thumbnails = import.meta.glob<string>('../thumbnails/*.jpg', { eager: true, query: '?url', import: 'default' });

export interface Entry {
  /** The group and the demo, such as `core/triangle`. */
  readonly path: string;
  readonly section: string;
  readonly title: string;
  readonly summary: string;
  readonly thumbnail: string | undefined;
  load(): Promise<Demo>;
}

export const entries = Object.entries(catalogs)
  .sort(([, a], [, b]) => a.order - b.order)
  .flatMap(([file, { section, demos }]) =>
    demos.map(({ id, title, summary }): Entry => {
      const path = `${file.split('/')[1]}/${id}`;
      const thumbnail = thumbnails[`../thumbnails/${path.replace('/', '-')}.jpg`];
      return { path, section, title, summary, thumbnail, load: modules[`../${path}.ts`] };
    }),
  );
