// Lists of font families, as CSS writes them.

const GENERIC =
  /^(serif|sans-serif|monospace|cursive|fantasy|system-ui|math|emoji|ui-(serif|sans-serif|monospace|rounded))$/i;
const FLASH_DEVICE_FONTS = new Map([
  ['_sans', 'sans-serif'],
  ['_serif', 'serif'],
  ['_typewriter', 'monospace'],
]);

export function isGeneric(family: string): boolean {
  return GENERIC.test(family);
}

export function parseFamilies(list: string): string[] {
  const names = [...list.matchAll(/"([^"]*)"|'([^']*)'|[^,\s][^,]*/g)].map((match) =>
    (match[1] ?? match[2] ?? match[0]).trim(),
  );
  const families = names.filter(Boolean).map((name) => FLASH_DEVICE_FONTS.get(name) ?? name);
  return families.length > 0 ? families : ['sans-serif'];
}

/** Escapes whatever could end the string, so that a name stays a name. */
export function cssFamilyOf(family: string): string {
  if (isGeneric(family) || family === '-apple-system') return family;
  return `"${family.replace(/["\\<\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

/** `standIns` go ahead of the first generic family. */
export function cssFontOf(
  list: string,
  size: number,
  weight: number,
  italic: boolean,
  standIns: string[] = [],
): string {
  const families = parseFamilies(list);
  const generic = families.findIndex(isGeneric);
  if (generic < 0) families.push('sans-serif');
  else families.splice(generic, 0, ...new Set(standIns));
  return `${italic ? 'italic ' : ''}${weight} ${size}px ${families.map(cssFamilyOf).join(', ')}`;
}
