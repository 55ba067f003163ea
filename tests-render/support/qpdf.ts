// Checks PDFs with qpdf, which is stricter about their syntax than poppler. Node only.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Throws on any error or warning. qpdf reads no pipe, so the file is saved for it. */
export function qpdf(pdf: Uint8Array, ...args: string[]) {
  const folder = mkdtempSync(path.join(tmpdir(), 'qpdf-'));
  try {
    const file = path.join(folder, 'in.pdf');
    writeFileSync(file, pdf);
    const { status, stdout, stderr, error } = spawnSync('qpdf', [...args, file], { maxBuffer: 2 ** 28 });
    if (status !== 0) throw new Error(`qpdf: ${error?.message ?? stderr}`);
    return String(stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
