import type { Context3DProfile, Context3DRenderMode, Stage3D } from 'stage3d-webgpu';
import type { Address } from './address.ts';
import type { Entry } from './catalogs.ts';
import { Clock } from './clock.ts';
import { element } from './dom.ts';
import { Statistics } from './statistics.ts';

export interface Settings {
  readonly renderMode: Context3DRenderMode;
  readonly profile: Context3DProfile;
}

const nextFrame = () => new Promise(requestAnimationFrame);

/** Runs one demo, and moves it from one back end or profile to another without starting it again. */
export class DemoRunner {
  readonly stage = element('div', { className: 'stage', role: 'group', ariaLabel: 'The picture' });
  readonly panel = element('div', { className: 'panel' });
  readonly aside = element('div', { className: 'aside' });
  readonly statistics: Statistics;
  readonly #failure = element('p', { className: 'failure', role: 'alert' });
  readonly #entry: Entry;
  readonly #address: Address;
  readonly #clock: Clock;
  #stage3D: Stage3D | undefined;
  #hasStarted = false;
  #lastRun = Promise.resolve();

  constructor(entry: Entry, address: Address) {
    this.#entry = entry;
    this.#address = address;
    this.#clock = new Clock(address.get('still') !== null, (error) => this.#fail(error));
    this.statistics = new Statistics(this.#clock);
  }

  /** Settles once the demo shows a picture or a failure. Calls take turns. */
  run(settings: Settings): Promise<void> {
    this.#lastRun = this.#lastRun.then(() => this.#run(settings));
    return this.#lastRun;
  }

  loseContext(): void {
    this.#stage3D?.context3D?.dispose();
  }

  async #run(settings: Settings): Promise<void> {
    delete document.body.dataset.state;
    try {
      // To a demo a new back end is a lost context, so all that the visitor has done stays.
      if (this.#hasStarted) await this.#stage3D?.requestContext3D(settings.renderMode, settings.profile);
      else await this.#start(settings);
      this.#failure.remove();
      this.#clock.start();
      this.statistics.update();
      await nextFrame();
      await nextFrame();
      document.body.dataset.state ??= 'ready';
    } catch (error) {
      this.#fail(error);
    }
  }

  async #start(settings: Settings): Promise<void> {
    const { stage: parent, panel, aside } = this;
    // An earlier start may have failed half-way.
    this.#stage3D?.dispose();
    this.#clock.clear();
    for (const place of [parent, panel, aside]) place.replaceChildren();

    const demo = await this.#entry.load();
    const watch = (stage3D: Stage3D): void => {
      this.#stage3D = stage3D;
      this.statistics.watch(stage3D);
    };
    const address = this.#address;
    await demo({ ...settings, parent, panel, aside, address, watch, onFrame: (draw) => this.#clock.add(draw) });
    this.#hasStarted = true;
  }

  /** Most often this browser lacks the back end, or the profile lacks something, and the message says what. */
  #fail(error: unknown): void {
    this.#clock.stop();
    this.#failure.textContent = error instanceof Error ? error.message : `${error}`;
    this.stage.append(this.#failure);
    document.body.dataset.state = 'failed';
    console.warn(error);
  }
}
