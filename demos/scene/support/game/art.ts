// The game's pictures, as SVG. Each is parsed once and shown by any number of sprites.
import { parseSvg, type SvgDocument, SvgSprite } from 'stage3d-webgpu/scene';

const svg = (size: number, body: string): SvgDocument =>
  parseSvg(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}">${body}</svg>`);

const rock = (light: string, dark: string, outline: string) =>
  svg(
    100,
    `<radialGradient id="stone" cx=".35" cy=".3" r=".8"><stop stop-color="${light}"/><stop offset="1" stop-color="${dark}"/></radialGradient>
    <path d="${outline}" fill="url(#stone)" stroke="#17122e" stroke-width="4" stroke-linejoin="round"/>
    <g fill="#17122e" fill-opacity=".3"><circle cx="36" cy="40" r="9"/><circle cx="63" cy="60" r="13"/><circle cx="62" cy="28" r="5"/><circle cx="34" cy="68" r="5"/></g>`,
  );

export const ART = {
  ship: svg(
    64,
    `<linearGradient id="hull"><stop stop-color="#fff"/><stop offset="1" stop-color="#9db4e8"/></linearGradient>
    <g stroke="#17122e" stroke-width="2.5" stroke-linejoin="round">
      <path d="M24 28 4 48v11l20-8zM40 28l20 20v11l-20-8z" fill="#ff6b57"/>
      <path d="M32 3c9 9 12 24 11 38l-3 13H24l-3-13C20 27 23 12 32 3z" fill="url(#hull)"/>
      <ellipse cx="32" cy="27" rx="5.5" ry="9" fill="#39d5ff"/>
    </g>`,
  ),
  rocks: [
    rock('#c9a58c', '#5b4158', 'M38 5 70 9 93 36 90 68 64 94 28 90 6 62 12 26z'),
    rock('#9fb0d6', '#3d3f72', 'M50 4 82 18 95 52 78 86 44 95 14 80 5 44 22 14z'),
  ],
  crystal: svg(
    32,
    `<path d="M16 2 28 13 16 30 4 13z" fill="#19c99b" stroke="#e9fff8" stroke-width="2" stroke-linejoin="round"/>
    <path d="M16 3 21 13 16 28 11 13z" fill="#9dffdf"/>`,
  ),
  planet: svg(
    200,
    `<linearGradient id="bands" gradientTransform="rotate(72 .5 .5)" x2=".3" spreadMethod="reflect"><stop stop-color="#ff9a6b"/><stop offset="1" stop-color="#c2497a"/></linearGradient>
    <circle cx="100" cy="100" r="99" fill="url(#bands)"/>`,
  ),
};

/** A sprite of this width that turns about its middle. */
export function spriteOf(art: SvgDocument, width: number): SvgSprite {
  const sprite = new SvgSprite(art);
  sprite.alignPivot();
  sprite.scale = width / art.width;
  return sprite;
}
