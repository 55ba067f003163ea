/** In milliseconds. */
const SLICE = 12;

/** Lets long work pause now and then, so that a page can paint and take input. */
export class TimeSlices {
  private start = performance.now();

  get isUsedUp(): boolean {
    return performance.now() - this.start >= SLICE;
  }

  /** It waits for a message since, unlike a timer, that is not held back in a hidden tab. */
  async pause(): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    port1.close();
    this.start = performance.now();
  }
}
