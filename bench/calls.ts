// What the runner asks of a fresh page or process: to start one contender or one study, and to time frames.
import loadWorkload from 'virtual:workload';
import type { Contender, Race, Run, Study, Workload } from './workload.ts';

/** What differs between a page and a Node process. */
export interface Host<Parent> {
  createParent(): Parent;
  /** Settles when the next frame may start. */
  nextFrame(): Promise<unknown>;
  /** The RGBA pixels of the frame that was just drawn, in base 64. */
  pictureOf(run: Run): string;
}

export function createCalls<Parent>(host: Host<Parent>) {
  let run: Run;
  return {
    /** The workload as plain data, in which a contender is its name. */
    async describe(name: string): Promise<unknown> {
      const workload: Workload = await loadWorkload(name);
      return JSON.parse(JSON.stringify(workload, (_, value) => (value?.start ? value.name : value)));
    },

    async study(name: string) {
      return ((await loadWorkload(name)) as Study<Parent>).run(host.createParent());
    },

    async start([name, contenderName]: [string, string]): Promise<void> {
      const { ours, peers, extras = [] }: Race<Parent> = await loadWorkload(name);
      const contender = [ours, ...peers, ...extras].find(({ name }) => name === contenderName) as Contender<Parent>;
      run = await contender.start(host.createParent());
    },

    /** Draws frame after frame, with no pause, and gives every frame's times. */
    async play(numFrames: number): Promise<{ start: number; main: number; whole: number }[]> {
      const times = [];
      for (let index = 0; index < numFrames; index++) {
        await host.nextFrame();
        const before = performance.now();
        run.frame(index);
        const main = performance.now() - before;
        await run.finish();
        times.push({ start: before, main, whole: performance.now() - before });
      }
      return times;
    },

    /** Draws a frame just as the timed ones were drawn. */
    picture(index: number): string {
      run.frame(index);
      return host.pictureOf(run);
    },
  };
}
