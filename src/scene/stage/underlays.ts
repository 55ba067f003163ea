import { Stage3D } from '../../stage3d/stage3d.ts';

const COUNT = 4;

/** Flash's four `stage3Ds`, each made on first use. They lie beneath the stage's own canvas, the first lowest. */
export class Underlays {
  readonly list: Stage3D[] = [];
  /** With gaps for those that have not been used. */
  readonly made: Stage3D[] = [];
  readonly #wrapper: HTMLElement | null;
  readonly #onFirstUse: () => void;

  constructor(wrapper: HTMLElement | null, onFirstUse: () => void) {
    this.#wrapper = wrapper;
    this.#onFirstUse = onFirstUse;
    for (let index = 0; index < COUNT; index++) {
      Object.defineProperty(this.list, index, { enumerable: true, get: () => this.made[index] ?? this.#make(index) });
    }
  }

  get inUse(): boolean {
    return this.made.length > 0;
  }

  dispose(): void {
    for (const stage3D of this.made) stage3D?.dispose();
  }

  #make(index: number): Stage3D {
    const stage3D = new Stage3D(this.#wrapper);
    Object.assign(stage3D.element?.style ?? {}, { position: 'absolute', zIndex: index - COUNT });
    this.made[index] = stage3D;
    this.#onFirstUse();
    return stage3D;
  }
}
