import { withNodeApp } from '../support/node-app.mjs';

const COUNTS = [10, 100, 1000];
const MEASURES = { time: 'time', 'peak memory': 'megabytes', size: 'kilobytes' };

export default {
  about: 'a PDF of pages that share a logo and a font, each with 30 rows of text, in Node',
  async run() {
    const jobs = await withNodeApp('print-pages', (run) => COUNTS.map((count) => JSON.parse(run(`${count}`))));
    const sizes = jobs.map(({ time, megabytes, added, kilobytes }, at) => ({
      label: `${COUNTS[at].toLocaleString('en')} pages`,
      value: `${time.toFixed(0)} ms, ${megabytes.toFixed(0)} MB at the peak (${added.toFixed(0)} for the job), ${kilobytes.toFixed(0)} kB`,
    }));
    const growths = Object.entries(MEASURES).map(([label, key]) => {
      const ratios = jobs.slice(1).map((job, at) => job[key] / jobs[at][key]);
      const value = `${ratios.map((ratio) => `${ratio.toFixed(1)}×`).join(', then ')} (at most 10×)`;
      return { label, value, met: ratios.every((ratio) => ratio <= 10) };
    });
    const copies = jobs.map(({ numImages }) => numImages);
    return [
      ...sizes,
      ...growths,
      { label: 'copies of the logo', value: copies.join(', '), met: copies.every((n) => n === 1) },
    ];
  },
};
