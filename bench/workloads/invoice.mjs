import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import { withNodeApp } from '../support/node-app.mjs';

/** Soft waves with a little grain, which compress about as a photograph does. */
function picture(width, height, grain) {
  let seed = 1;
  const data = Uint8Array.from({ length: width * height * 4 }, (_, at) => {
    const [x, y, channel] = [(at >> 2) % width, Math.floor((at >> 2) / width), at & 3];
    seed = (seed * 16807) % 2147483647;
    return channel === 3 ? 255 : 110 + 90 * Math.sin(x / (40 + 25 * channel)) * Math.cos(y / 70) + (seed % grain);
  });
  return { width, height, data };
}

export default {
  about: 'an invoice with a logo, a photo of 1,600 by 1,200 and 1,000 rows, beside pdfmake, in Node',
  run: () =>
    withNodeApp('invoice', (run, folder) => {
      writeFileSync(`${folder}/logo.png`, encode(picture(256, 256, 1)));
      writeFileSync(`${folder}/photo.jpg`, jpeg.encode(picture(1600, 1200, 24), 85).data);
      const measure = (maker, rows) => {
        const result = JSON.parse(run(maker, `${rows}`, folder));
        const text = execFileSync('pdftotext', [`${folder}/${maker}-${rows}.pdf`, '-'], { maxBuffer: 2 ** 26 });
        const found = String(text).match(/A-\d{5}/g)?.length;
        if (found !== rows) throw new Error(`The invoice of ${maker} has ${found} rows instead of ${rows}.`);
        return result;
      };
      const [ours, peer, long] = [measure('ours', 1000), measure('pdfmake', 1000), measure('ours', 10_000)];
      const ratio = (label, unit, value, other, most) => ({
        label,
        value: `${value.toFixed(0)} ${unit} against ${other.toFixed(0)}: ${(value / other).toFixed(2)}× (at most ${most}×)`,
        met: value <= other * most,
      });
      return [
        ratio('time beside pdfmake', 'ms', ours.time, peer.time, 1),
        ratio('size beside pdfmake', 'kB', ours.kilobytes, peer.kilobytes, 1.2),
        ratio('ten times the rows', 'ms', long.time, ours.time, 12),
      ];
    }),
};
