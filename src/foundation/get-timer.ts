/** Whole milliseconds since the page, worker or process started. */
export function getTimer(): number {
  return Math.floor(performance.now());
}
