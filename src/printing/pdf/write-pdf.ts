import type { PDFDocument, Reference } from 'pdfkit';
import { concatBytes } from '../../foundation/bytes.ts';
import { TimeSlices } from '../../foundation/loading/time-slices.ts';
import { PdfObject, type PdfPage, type PdfValue } from './objects.ts';
import { NoteWriter } from './write-notes.ts';

export interface OutputOptions {
  /** Cancels the writing, which then rejects with the signal's reason. The job keeps its pages. */
  signal?: AbortSignal;
  /** Called after each page. */
  onProgress?: (pagesWritten: number, numPages: number) => void;
}

export interface DocumentInfo {
  readonly title: string;
  readonly author: string;
  readonly language: string;
}

/** Gives a function that turns values into pdfkit's, and writes each object on first meeting it. */
function converterFor(pdf: PDFDocument): (value: PdfValue) => unknown {
  const written = new Map<PdfValue, unknown>();
  const write = ({ dictionary, stream }: PdfObject): Reference => {
    const reference = pdf.ref(convert(dictionary));
    reference.end(stream);
    return reference;
  };
  const convert = (value: PdfValue): unknown => {
    if (typeof value === 'function' || value instanceof PdfObject) {
      if (!written.has(value)) written.set(value, value instanceof PdfObject ? write(value) : convert(value()));
      return written.get(value);
    }
    if (typeof value !== 'object' || value instanceof Uint8Array) return value;
    if (Array.isArray(value)) return value.map(convert);
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, convert(entry)]));
  };
  return convert;
}

export async function writePdf(
  pages: readonly PdfPage[],
  { title, author, language }: DocumentInfo,
  { signal, onProgress }: OutputOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  signal?.throwIfAborted();
  const { PDFDocument } = await import('pdfkit');
  const info = { Creator: 'stage3d-webgpu', ...(title && { Title: title }), ...(author && { Author: author }) };
  // Without `font: null`, pdfkit looks for Helvetica's metrics in the file system.
  const basics = { autoFirstPage: false, font: null, pdfVersion: '1.7', displayTitle: !!title, info, lang: language };
  // A structure tree has thousands of small objects, which shrink to a tenth if they are compressed together.
  const pdf = new PDFDocument({ ...basics, objectStreams: pages[0].structure !== null });
  const notes = new NoteWriter(pdf, pages);
  const chunks: Uint8Array[] = [];
  const ended = new Promise<void>((resolve) => pdf.on('data', (chunk) => chunks.push(chunk)).on('end', resolve));
  const convert = converterFor(pdf);
  const slices = new TimeSlices();
  for (const [index, page] of pages.entries()) {
    const { width, height, operators, resources } = page;
    signal?.throwIfAborted();
    // pdfkit turns each page's y axis down. Patterns ignore that, so it is turned back for all alike.
    pdf.addPage({ size: [width, height], margin: 0 }).addContent(`1 0 0 -1 0 ${height} cm\n${operators}`);
    Object.assign(pdf.page.resources.data, convert(resources));
    notes.addPage(page);
    onProgress?.(index + 1, pages.length);
    if (slices.isUsedUp) await slices.pause();
  }
  signal?.throwIfAborted();
  notes.end();
  pdf.end();
  await ended;
  return concatBytes(chunks);
}
