import { invalidParameter, show } from '../foundation/arguments.ts';
import { FlashError, flashError, IllegalOperationError, messageOf } from '../foundation/errors.ts';
import type { Rectangle } from '../foundation/geom/rectangle.ts';
import type { DisplayObject } from '../scene/tree/display-object.ts';
import { download, openPrintDialog, printsFromFrames, requirePage } from './browser-output.ts';
import { PageSetup } from './page-setup.ts';
import {
  checkedResolution,
  dimensionsOf,
  type Margins,
  marginsOf,
  type PaperDimensions,
  type PaperSize,
  type PrintJobOrientation,
} from './paper.ts';
import { type OutputOptions, writePdf } from './pdf/write-pdf.ts';
import type { PrintJobOptions } from './print-job-options.ts';
import { Spool } from './spool.ts';

export interface PrintJobSettings {
  /** A name, in any letter case, or a size in points. The default is A4. */
  paper?: PaperSize | (string & {}) | PaperDimensions;
  /** In points, for all sides or for each. The default is 36, half an inch. */
  margin?: number | Partial<Margins>;
  /** By default landscape for a paper that is given wider than high, and portrait otherwise. */
  orientation?: PrintJobOrientation;
  /** In dots per inch, for what has to be printed as a picture. The default is 300. */
  resolution?: number;
  /** Keeps every pixel of pictures that are far finer than `resolution`. By default they are sampled down. */
  keepPictures?: boolean;
  title?: string;
  author?: string;
  /** The document's language, as a tag such as "en" or "pt-BR". A screen reader picks its voice by it. */
  language?: string;
  /** Adds the structure that screen readers need: the order of reading, headings, tables and alternative text. */
  tagged?: boolean;
}

function checkedLanguage(language: string): string {
  try {
    return language === '' ? '' : new Intl.Locale(language.trim().replaceAll('_', '-')).toString();
  } catch {
    throw invalidParameter(`language is ${show(language)}. Use a tag such as "en" or "pt-BR".`);
  }
}

function cannotAddPage(detail: string): FlashError {
  return flashError(FlashError, 2057, 'The page could not be added to the print job.', detail);
}

/**
 * Makes a PDF of sprites, on a stage or not, in a browser or in Node. One unit is one point, and 72 make an inch.
 * Call `start`, then `addPage` for each page, and then `toPDF`, `save` or `send`.
 */
export class PrintJob {
  /** A PDF can be made everywhere. For `send`, see {@link supportsPrintDialog}. */
  static readonly isSupported: boolean = true;

  title: string;
  author: string;
  #setup: PageSetup;
  #dotsPerInch: number;
  readonly #choices: { readonly keepsPictures: boolean; readonly isTagged: boolean };
  readonly #language: string;
  /** Null unless the job is running. */
  #spool: Spool | null = null;
  /** Why the job takes no more pages. */
  #failure: string | null = null;
  /** How many of the pages the app has been given, or null before any. */
  #numWritten: number | null = null;

  constructor(settings: PrintJobSettings = {}) {
    const { paper = 'A4', margin = 36, resolution = 300, title = '', author = '' } = settings;
    const size = dimensionsOf(paper);
    const orientation = settings.orientation ?? (size.width > size.height ? 'landscape' : 'portrait');
    this.#setup = new PageSetup(size, marginsOf(margin), orientation);
    this.#dotsPerInch = checkedResolution(resolution);
    this.#choices = { keepsPictures: Boolean(settings.keepPictures), isTagged: Boolean(settings.tagged) };
    this.#language = checkedLanguage(settings.language ?? '');
    this.title = title;
    this.author = author;
  }

  /** False in Node, in a worker, in Safari and in a browser that cannot show a PDF. */
  static get supportsPrintDialog(): boolean {
    return printsFromFrames();
  }

  /** It holds for the pages that are added from now on. */
  get orientation(): PrintJobOrientation {
    return this.#setup.orientation;
  }

  set orientation(value: PrintJobOrientation) {
    this.#setup = this.#setup.turned(value);
  }

  /** In dots per inch, for what has to be printed as a picture. */
  get resolution(): number {
    return this.#dotsPerInch;
  }

  set resolution(value: number) {
    this.#dotsPerInch = checkedResolution(value);
  }

  get paperArea(): Rectangle {
    return this.#setup.paperArea.clone();
  }

  /** The paper within its margins. */
  get printableArea(): Rectangle {
    return this.#setup.printableArea.clone();
  }

  /** In whole points. */
  get paperWidth(): number {
    return Math.round(this.#setup.paperArea.width);
  }

  get paperHeight(): number {
    return Math.round(this.#setup.paperArea.height);
  }

  /** That of the largest printable area that is centred on the paper, in whole points. */
  get pageWidth(): number {
    const { paperArea, margins } = this.#setup;
    return Math.max(0, Math.round(paperArea.width - 2 * Math.max(margins.left, margins.right)));
  }

  get pageHeight(): number {
    const { paperArea, margins } = this.#setup;
    return Math.max(0, Math.round(paperArea.height - 2 * Math.max(margins.top, margins.bottom)));
  }

  get numPages(): number {
    return this.#spool?.pages.length ?? 0;
  }

  /** Begins a document, and gives true: no dialog opens until `send`. A job whose pages are all out can start again. */
  start(): boolean {
    if (this.#spool && this.#numWritten !== this.numPages && (this.#failure === null || this.numPages > 0)) {
      const detail = 'It is running already. Finish it with send(), save() or toPDF() first.';
      throw flashError(IllegalOperationError, 2055, 'The print job could not be started.', detail);
    }
    this.#spool = new Spool();
    this.#failure = this.#numWritten = null;
    return true;
  }

  /**
   * Captures the sprite as it is now, with its scale and rotation but not its position. If this throws, the job takes
   * no further pages, as in Flash, and the earlier ones still print.
   * @param printArea In the sprite's own coordinates. It lands at the top left of the printable area.
   * @param frameNum The frame of a `MovieClip`, counted from 1 as in Flash. With 0 it is the current one.
   */
  addPage(
    sprite: DisplayObject,
    printArea: Readonly<Rectangle> | null = null,
    options: Partial<PrintJobOptions> | null = null,
    frameNum = 0,
  ): void {
    if (!this.#spool) throw cannotAddPage('Call start() first.');
    if (this.#failure !== null) throw cannotAddPage(`An earlier page failed: ${this.#failure}`);
    try {
      if (typeof options !== 'object') throw invalidParameter(`options is ${show(options)}. Pass a PrintJobOptions.`);
      const setup = this.#setup.turned(options?.orientation ?? this.orientation);
      const resolution = checkedResolution(options?.resolution ?? this.#dotsPerInch);
      this.#spool.add({ sprite, printArea, options: options ?? {}, setup, resolution, ...this.#choices }, frameNum);
    } catch (error) {
      this.#failure = messageOf(error);
      this.#spool.rest();
      throw error;
    }
  }

  /** The pages so far as a PDF file. The job keeps them, so it can be saved and sent as well. */
  async toPDF(options: OutputOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
    const spool = this.#requirePages('toPDF()');
    const { length } = spool.pages;
    const pdf = await this.#write(spool, options);
    if (this.#spool === spool) this.#numWritten = length;
    return pdf;
  }

  /** Downloads the PDF, in a browser. The name gains ".pdf" if it lacks that, and is the title by default. */
  async save(name: string = this.title, options: OutputOptions = {}): Promise<void> {
    requirePage('save()');
    download(await this.toPDF(options), name);
  }

  /**
   * Ends the job and opens the browser's print dialog, at which the promise settles. Without {@link supportsPrintDialog}
   * it downloads the PDF instead. If the promise rejects, the job has its pages back.
   */
  send(options: OutputOptions = {}): Promise<void> {
    const spool = this.#requirePages('send()');
    requirePage('send()');
    this.#spool = null;
    return this.#write(spool, options)
      .then((pdf) => (PrintJob.supportsPrintDialog ? openPrintDialog(pdf) : download(pdf, this.title)))
      .catch((error) => {
        this.#spool ??= spool;
        throw error;
      });
  }

  async #write(spool: Spool, options: OutputOptions): Promise<Uint8Array<ArrayBuffer>> {
    spool.rest();
    const [pages, info] = [[...spool.pages], { title: String(this.title ?? ''), author: String(this.author ?? '') }];
    await spool.images.finish(options.signal);
    spool.rest();
    return writePdf(pages, { ...info, language: this.#language }, options);
  }

  #requirePages(call: string): Spool {
    if (this.#spool?.pages.length) return this.#spool;
    const detail = `Call ${this.#spool ? '' : 'start() and '}addPage() before ${call}.`;
    throw flashError(IllegalOperationError, 2056, 'The print job could not be sent to the printer.', detail);
  }
}
