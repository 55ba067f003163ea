// Hands a finished PDF to the browser.
import { IllegalOperationError, IOError, messageOf } from '../foundation/errors.ts';

const FRAME_MARK = 'data-stage3d-print';
/** In milliseconds: how long the browser has to take the file. */
const PATIENCE = 60_000;

function hasPage(): boolean {
  return typeof document !== 'undefined';
}

/** WebKit, which is under every browser on iOS too, shows a PDF in a frame but prints a blank page for it. */
export function printsFromFrames(): boolean {
  return hasPage() && navigator.pdfViewerEnabled !== false && !navigator.vendor?.startsWith('Apple');
}

export function requirePage(call: string): void {
  if (hasPage()) return;
  throw new IllegalOperationError(`${call} needs a web page. In Node or a worker, take the bytes from toPDF().`);
}

function urlOf(pdf: Uint8Array<ArrayBuffer>): string {
  return URL.createObjectURL(new Blob([pdf], { type: 'application/pdf' }));
}

export function download(pdf: Uint8Array<ArrayBuffer>, name: string): void {
  const href = urlOf(pdf);
  const fileName = /\.pdf$/i.test(name) ? name : `${name || 'document'}.pdf`;
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), PATIENCE);
}

function discard(frame: HTMLIFrameElement): void {
  frame.remove();
  URL.revokeObjectURL(frame.src);
}

function loaded(frame: HTMLIFrameElement): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('the PDF did not load')), PATIENCE);
    frame.onload = () => resolve(clearTimeout(timer));
  });
}

/** No event tells when the dialog of a PDF has closed, so its frame stays until the next one opens. */
export async function openPrintDialog(pdf: Uint8Array<ArrayBuffer>): Promise<void> {
  const earlier = document.querySelectorAll<HTMLIFrameElement>(`iframe[${FRAME_MARK}="sent"]`);
  for (const frame of earlier) discard(frame);
  const frame = Object.assign(document.createElement('iframe'), { src: urlOf(pdf), tabIndex: -1, ariaHidden: 'true' });
  // Browsers start no viewer in a frame that is not displayed.
  frame.style.cssText =
    'position: fixed; left: 0; top: 0; width: 1px; height: 1px; border: 0; opacity: 0; pointer-events: none';
  try {
    await loaded(document.body.appendChild(frame));
    (frame.contentWindow as Window).print();
    frame.setAttribute(FRAME_MARK, 'sent');
  } catch (error) {
    discard(frame);
    throw new IOError(
      `The print dialog could not be opened (${messageOf(error)}). Allow "frame-src blob:" in the page's content security policy, or call save().`,
    );
  }
}
