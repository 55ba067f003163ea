/** Shows frames a second, draws, and the share of frames that were skipped, in a corner of the stage's element. */
export class StatsOverlay {
  readonly #label: HTMLElement;
  #since = performance.now();
  #frames = 0;
  #skipped = 0;
  #drawCount = 0;

  constructor(parent: HTMLElement) {
    this.#label = parent.appendChild(parent.ownerDocument.createElement('pre'));
    this.#label.ariaHidden = 'true';
    this.#label.style.cssText =
      'position:absolute;left:0;top:0;margin:0;padding:4px 6px;background:#000a;color:#fff;font:11px monospace;pointer-events:none';
    this.#show(0);
  }

  /** `drawCount` is null for a frame that was skipped. */
  count(drawCount: number | null): void {
    this.#frames++;
    if (drawCount === null) this.#skipped++;
    else this.#drawCount = drawCount;
    const now = performance.now();
    if (now - this.#since < 500) return;
    this.#show((this.#frames * 1000) / (now - this.#since));
    this.#since = now;
    this.#frames = this.#skipped = 0;
  }

  dispose(): void {
    this.#label.remove();
  }

  #show(rate: number): void {
    const skipped = Math.round((100 * this.#skipped) / Math.max(1, this.#frames));
    this.#label.textContent = `fps     ${Math.round(rate)}\ndraws   ${this.#drawCount}\nskipped ${skipped}%`;
  }
}
