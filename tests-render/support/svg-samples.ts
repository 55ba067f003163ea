// Small SVG files of 64 by 64, one for each group of features.

/** Red, green, blue and yellow. */
const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAAFElEQVR4nGP4z8DAAMIM////ZwAAHu8E/KPItPcAAAAASUVORK5CYII=';

export const svgOf = (body: string, attributes = 'width="64" height="64"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${body}</svg>`;

export const SVG_SAMPLES = {
  'basic shapes': svgOf(`<rect x="2" y="2" width="28" height="20" rx="6" fill="teal"/>
    <circle cx="75%" cy="14" r="11" fill="hsl(20 90% 55%)"/><ellipse cx="16" cy="40" rx="13" ry="7" fill="#88f8"/>
    <polygon points="36,30 62,34 44,60" fill="rgb(90%, 10%, 50%)"/><line x1="2" y1="52" x2="30" y2="62" stroke="#000" stroke-width="3"/>
    <polyline points="34 62 40 48 62 62" fill="gold" stroke="navy" stroke-width="2"/>`),
  'path data':
    svgOf(`<path d="M4 4h24v24H4zm6 6v12h12V10z" fill="green"/><path fill-rule="evenodd" d="M34 4h26v26H34zM40 10h14v14H40z"/>
    <path d="M4 46a12 08 20 1012 -10q8-8 14 0t14 0c8 0 16 4 16 10s-9 14-20 14z" fill="tomato"/><path d="M2 56l9 6h-9 L30 oops 9 9" fill="blue"/>`),
  'strokes and dashes':
    svgOf(`<g fill="none" stroke="purple" stroke-width="5"><path d="M6 20l8-14 8 14" stroke-linecap="square"/>
    <path d="M32 20l10-14 10 14" stroke-linejoin="round" stroke-linecap="round" stroke-opacity=".5"/>
    <circle cx="18" cy="44" r="13" stroke-dasharray="20 99"/><path d="M4 28v10h22V26" stroke-width="2" stroke-dasharray="7,3 2" stroke-dashoffset="4"/><path d="M58 28h0" stroke-linecap="round"/>
    <rect x="40" y="38" width="18" height="18" fill="pink" paint-order="stroke" stroke-linejoin="bevel"/></g>`),
  'transforms and viewports': svgOf(
    `<g transform="translate(110 110) rotate(20 5 5) skewX(15)"><rect width="12" height="6" stroke="red"/></g>
    <svg x="118" y="102" width="12" height="26" viewBox="0 0 4 4" preserveAspectRatio="xMinYMax slice"><circle cx="2" cy="2" r="2" fill="blue"/></svg>
    <rect x="102" y="122" width="8" height="8" fill="green" style="transform: rotate(45deg); transform-origin: center; transform-box: fill-box"/>`,
    'width="48pt" height="48pt" viewBox="100 100 32 32"',
  ),
  markers:
    svgOf(`<marker id="m" viewBox="0 0 8 8" refX="4" refY="4" markerWidth="5" markerHeight="5" orient="auto-start-reverse"><path d="M0 0l8 4-8 4z" fill="red"/></marker>
    <path d="M12 12l40 6q0 30-38 32" fill="none" stroke="#000" stroke-width="3" style="marker: url(#m)"/>`),
  'use and symbol': svgOf(`<defs><path id="leaf" d="M0 0q20 0 20 20q-20 0-20-20"/></defs>
    <symbol id="pair" viewBox="0 0 40 20"><use href="#leaf"/><use xlink:href="#leaf" x="20" fill="currentColor"/></symbol>
    <use href="#pair" width="64" height="32" fill="olive" color="orange"/><use href="#leaf" x="10" y="4" transform="translate(0 30) scale(1.2)"/>`),
  gradients:
    svgOf(`<linearGradient id="a" x2="0" y2="1"><stop stop-color="red"/><stop offset="100%" stop-color="blue" stop-opacity=".3"/></linearGradient>
    <linearGradient id="b" href="#a" gradientUnits="userSpaceOnUse" x1="34" x2="46" y2="0" spreadMethod="reflect" gradientTransform="rotate(10)"/>
    <radialGradient id="c" href="#a" fx=".3" fy=".25"/><rect width="30" height="30" fill="url(#a)"/><rect x="34" width="30" height="30" fill="url('#b')"/>
    <ellipse cx="20" cy="48" rx="19" ry="14" fill="url(#c)"/><rect x="46" y="38" width="12" height="20" fill="url(#gone) lime" stroke="url(#a)" stroke-width="6"/>`),
  'clip paths, masks and opacity':
    svgOf(`<clipPath id="c" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".5"/></clipPath>
    <clipPath id="r"><rect x="36" y="4" width="20" height="20"/></clipPath><mask id="m"><rect y="34" width="30" height="30" fill="#fff"/><circle cx="15" cy="49" r="9" fill="#444"/></mask>
    <g clip-path="url(#c)"><rect width="15" height="30" fill="red"/><rect x="15" width="15" height="30" fill="blue"/></g><circle cx="40" cy="8" r="19" fill="green" clip-path="url(#r)"/>
    <rect y="34" width="30" height="30" fill="purple" mask="url(#m)"/><g opacity=".5"><rect x="34" y="34" width="20" height="20"/><rect x="44" y="44" width="20" height="20" fill="red"/></g>`),
  'style sheets':
    svgOf(`<style><![CDATA[ /* } */ rect { fill: red } .a, #none { fill: blue } g > .a { fill: green } #d { fill: gold !important } :root { --ink: teal } ]]></style>
    <rect width="20" height="30" fill="black"/><rect class="b a" x="22" width="20" height="30"/><g><rect class="a" x="44" width="20" height="30"/></g>
    <rect id="d" y="34" width="20" height="30" style="fill: red"/><rect x="22" y="34" width="20" height="30" style="FILL : var(--ink)"/>
    <g visibility="hidden"><circle cx="54" cy="40" r="6"/><circle cx="54" cy="56" r="6" visibility="visible"/></g><rect width="64" height="64" display="none"/>`),
  'embedded pictures': svgOf(
    `<image x="4" y="12" width="56" height="40" style="image-rendering: pixelated" href="data:image/png;base64,${PNG}"/>`,
  ),
};
