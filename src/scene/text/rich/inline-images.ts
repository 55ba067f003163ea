import { show } from '../../../foundation/arguments.ts';
import { messageOf } from '../../../foundation/errors.ts';
import { BitmapData } from '../../../foundation/image/bitmap-data.ts';
import { evictable, Texture } from '../../textures/texture.ts';
import type { InlinePicture } from '../layout/cell-style.ts';
import type { ImageTag, StyledText } from './styled-text.ts';

/** Gives the picture for the `src` of an `img` tag, at once or later, or null if there is none. */
export type ImageResolver = (src: string) => Texture | BitmapData | null | Promise<Texture | BitmapData | null>;

/** A picture that is no longer drawn leaves the GPU after this many frames. */
const MAX_IDLE_FRAMES = 120;
const MAX_SHOWN_SOURCE = 80;

interface Entry {
  texture: Texture | null;
  loading: Promise<void> | null;
}

/** Markup may come from anyone, so by itself it reads only the pictures that it holds. */
function embeddedOnly(src: string): Promise<BitmapData> {
  if (/^data:/i.test(src)) return BitmapData.load(src);
  throw new Error("markup fetches nothing by itself. Set the field's imageResolver");
}

/** The pictures of one field. Each is asked for once, and kept while the text names it. */
export class InlineImages {
  #resolver: ImageResolver | null = null;
  #entries = new Map<string, Entry>();
  #hasWarned = false;
  readonly #onLoad: () => void;

  constructor(onLoad: () => void) {
    this.#onLoad = onLoad;
  }

  get resolver(): ImageResolver | null {
    return this.#resolver;
  }

  set resolver(value: ImageResolver | null) {
    this.#resolver = value;
    this.#entries.clear();
    this.#hasWarned = false;
  }

  /** Asks for the pictures of a text, forgets all others, and returns the loads that are under way. */
  request({ pieces }: StyledText): Promise<void>[] {
    const before = this.#entries;
    const entries = new Map<string, Entry>();
    for (const { image } of pieces) {
      if (image && !entries.has(image.src)) entries.set(image.src, before.get(image.src) ?? this.#load(image.src));
    }
    this.#entries = entries;
    return [...entries.values()].flatMap(({ loading }) => loading ?? []);
  }

  /** A side that the tag leaves out follows from the other, as in a browser. */
  pictureOf({ src, width, height, hspace, isCentered }: ImageTag): InlinePicture {
    const texture = this.#entries.get(src)?.texture ?? null;
    const shape = texture ? texture.frameWidth / texture.frameHeight : 1;
    const across = width ?? (height === null ? (texture?.frameWidth ?? 0) : height * shape);
    return { texture, width: across, height: height ?? across / shape, advance: across + 2 * hspace, isCentered };
  }

  #load(src: string): Entry {
    const entry: Entry = { texture: null, loading: null };
    const take = (picture: Texture | BitmapData | null): void => {
      if (picture instanceof BitmapData) entry.texture = evictable(Texture.fromBitmapData(picture), MAX_IDLE_FRAMES);
      else if (picture instanceof Texture) entry.texture = picture;
      else throw new Error(`the imageResolver gave ${show(picture)}`);
    };
    const warn = (error: unknown): void => {
      const name = JSON.stringify(src.slice(0, MAX_SHOWN_SOURCE));
      if (!this.#hasWarned) console.warn(`The picture ${name} is left out of rich text: ${messageOf(error)}`);
      this.#hasWarned = true;
    };
    const finish = (): void => {
      entry.loading = null;
      if (entry.texture && this.#entries.get(src) === entry) this.#onLoad();
    };
    try {
      const picture = (this.#resolver ?? embeddedOnly)(src);
      if (picture instanceof Promise) entry.loading = picture.then(take).catch(warn).then(finish);
      else take(picture);
    } catch (error) {
      warn(error);
    }
    return entry;
  }
}
