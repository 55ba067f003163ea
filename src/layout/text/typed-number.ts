/** The zeros of the Arabic, Persian and Devanagari digits. */
const ZEROS = [0x660, 0x6f0, 0x966];

function toAsciiDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  const zero = ZEROS.find((first) => code >= first && code <= first + 9);
  return zero === undefined ? digit : String(code - zero);
}

/**
 * @internal
 * The first number in a text, or NaN. A lone comma is a decimal mark, unless it could separate thousands.
 */
export function parseTypedNumber(text: string): number {
  const plain = text
    .normalize('NFKC')
    .replace(/\p{Nd}/gu, toAsciiDigit)
    .replace('\u2212', '-')
    .replace('\u066b', '.');
  const [, sign, digits = '', exponent = ''] = /(-?)([.,]?\d(?:[\d.,]| \d{3})*)(e[+-]?\d+)?/i.exec(plain) ?? [];
  const number = digits.replaceAll(' ', '').replace(/[.,]$/, '');
  const hasCommaGroups = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(number);
  const hasDotGroups = /^[1-9]\d{0,2}(\.\d{3})+,\d*$/.test(number);
  const ungrouped = hasCommaGroups ? number.replaceAll(',', '') : hasDotGroups ? number.replaceAll('.', '') : number;
  return digits ? Number(sign + ungrouped.replace(',', '.') + exponent) : Number.NaN;
}
