/**
 * Sprites to vector PDF, and to the printer.
 * @module printing
 */
export { markForPrint, type PrintMarks, PrintRole } from './marks.ts';
export { type Margins, type PaperDimensions, PaperSize, PrintJobOrientation } from './paper.ts';
export type { OutputOptions } from './pdf/write-pdf.ts';
export { PrintJob, type PrintJobSettings } from './print-job.ts';
export { type PageDecorator, PrintJobOptions } from './print-job-options.ts';
export { type SvgOptions, toSVG } from './svg/to-svg.ts';
