// Reads PDFs with poppler, which shares no code with the writer. Node only.
import { spawnSync } from 'node:child_process';

/** Anything that poppler has to say about a file is a fault of the file. */
function run(tool: string, pdf: Uint8Array, before: string[], after: string[] = []) {
  const { stdout, stderr, error } = spawnSync(tool, [...before, '-', ...after], { input: pdf, maxBuffer: 2 ** 28 });
  if (error || stderr.length > 0) throw new Error(`${tool}: ${error?.message ?? stderr}`);
  return stdout;
}

const rowsOf = (table: Buffer) =>
  String(table)
    .split('\n')
    .slice(2, -1)
    .map((row) => row.trim().split(/\s+/));

export const pngOf = (pdf: Uint8Array, { page = 1, dpi = 72 } = {}) =>
  new Uint8Array(run('pdftoppm', pdf, ['-png', '-r', `${dpi}`, '-f', `${page}`, '-singlefile']));

export const greyJpegOf = (pdf: Uint8Array) => run('pdftoppm', pdf, ['-jpeg', '-gray', '-r', '72', '-singlefile']);

/** The text of each page, without the marks of direction that poppler adds. */
export const textsOf = (pdf: Uint8Array) =>
  String(run('pdftotext', pdf, [], ['-']))
    .replace(/[\u202a-\u202c]/g, '')
    .split('\f')
    .slice(0, -1)
    .map((text) => text.trim());

/** Each word with its left and right edge. */
export const wordsOf = (pdf: Uint8Array) =>
  [...String(run('pdftotext', pdf, ['-bbox'], ['-'])).matchAll(/xMin="(.*?)".*xMax="(.*?)".*>(.*)<\/word>/g)].map(
    ([, left, right, text]) => ({ text, left: Number(left), right: Number(right) }),
  );

/** Each use of an image, apart from the alpha channels. */
export const imagesOf = (pdf: Uint8Array) =>
  rowsOf(run('pdfimages', pdf, ['-list']))
    .filter((row) => row[2] === 'image')
    .map((row) => ({ width: Number(row[3]), height: Number(row[4]), object: row[10] }));

export const fontsOf = (pdf: Uint8Array) =>
  rowsOf(run('pdffonts', pdf, [])).map((row) => ({
    name: row[0].replace(/^.*\+/, ''),
    isEmbeddedSubset: row.slice(-5, -3).join() === 'yes,yes',
  }));

export function infoOf(pdf: Uint8Array) {
  const info = String(run('pdfinfo', pdf, ['-l', '10000']));
  return {
    title: info.match(/^Title: +(.*)/m)?.[1],
    author: info.match(/^Author: +(.*)/m)?.[1],
    sizes: [...info.matchAll(/size: +([\d.]+) x ([\d.]+) pts/g)].map((match) => match.slice(1).map(Number)),
  };
}

/** The structure tree, with the text of each element. */
export const structureOf = (pdf: Uint8Array) => String(run('pdfinfo', pdf, ['-struct-text']));

/** The links and the bookmarks, in poppler's XML. */
export const xmlOf = (pdf: Uint8Array) =>
  String(run('pdftohtml', pdf, ['-xml', '-i', '-stdout', '-zoom', '1'], ['out']));

/** Each link to the web, with its page. */
export const urlsOf = (pdf: Uint8Array) =>
  [...String(run('pdfinfo', pdf, ['-url'])).matchAll(/(\d+) +Annotation +(.*)/g)].map(([, page, url]) => [+page, url]);
