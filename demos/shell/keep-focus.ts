// A browser puts the focus back after a reload only in what the HTML file holds, and the gallery is built by script.

const KEY = 'focused control';
const CONTROLS = 'main :is(a, button, input, select, textarea, [tabindex], [contenteditable])';

const controls = () => [...document.querySelectorAll<HTMLElement>(CONTROLS)];

/** Call it once the page has all its controls. */
export function keepFocusAcrossReloads(): void {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isUntouched = document.activeElement === document.body;
  if (navigation?.type === 'reload' && isUntouched) controls()[Number(sessionStorage.getItem(KEY) ?? -1)]?.focus();
  addEventListener('pagehide', () => {
    sessionStorage.setItem(KEY, `${controls().indexOf(document.activeElement as HTMLElement)}`);
  });
}
