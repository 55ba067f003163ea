// BMFont's three notations, read into one list of records such as "char" and "kerning".
import { messageOf } from '../../../foundation/errors.ts';
import { xmlTags } from '../../../foundation/loading/parse-xml.ts';
import { lastWhere } from '../../../foundation/search.ts';

/** Names and keys are in lower case. */
export interface DescriptorRecord {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, unknown>;
  /** Where it is, for an error: "line 3" or "chars[2]". */
  readonly place: string;
}

/** Tools write a quote character as `letter="""`, and put blanks on either side of the equals sign. */
const ATTRIBUTE = /([^\s="]+)\s*=\s*(?:"(.*?)"(?=\s|$)|(?![^\s="]+\s*=)([^\s"]\S*)|(?=[^"]|$))\s*/y;
const MAX_LINE_LENGTH = 200_000;

function textRecords(text: string): DescriptorRecord[] {
  return text.split(/\r\n?|\n/).flatMap((raw, index) => {
    const line = raw.trim();
    const place = `line ${index + 1}`;
    if (line.length > MAX_LINE_LENGTH)
      throw new SyntaxError(`${place}: it is longer than ${MAX_LINE_LENGTH} characters`);
    const [lead, name] = /^([a-z]+)(?:\s+|$)/i.exec(line) ?? [];
    if (!lead) {
      if (/^($|#|\/\/|\cZ)/.test(line)) return [];
      throw new SyntaxError(
        `${place}: expected a word such as "info" or "char", found ${JSON.stringify(line.slice(0, 30))}`,
      );
    }
    const attributes = new Map<string, string>();
    for (let at = lead.length; at < line.length; at = ATTRIBUTE.lastIndex) {
      ATTRIBUTE.lastIndex = at;
      const match = ATTRIBUTE.exec(line);
      if (!match)
        throw new SyntaxError(`${place}: expected key=value, found ${JSON.stringify(line.slice(at, at + 30))}`);
      attributes.set(match[1].toLowerCase(), match[2] ?? match[3] ?? '');
    }
    return [{ name: name.toLowerCase(), attributes, place }];
  });
}

function xmlRecords(text: string): DescriptorRecord[] {
  // Some tools leave these unescaped. They only repeat what the id says.
  const repaired = text.replace(/([ \t])(?:letter|char)="(?:["<&]|[^\P{Cc}\r\n])"/gu, '$1');
  return xmlTags(repaired).map(({ name, attributes, line }) => ({ name, attributes, place: `line ${line}` }));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Engines say where in different ways, or not at all, so the longest beginning that only ends too soon is sought.
    const endsTooSoon = (length: number): boolean => {
      try {
        return JSON.parse(text.slice(0, length)) !== undefined;
      } catch (partial) {
        const position = /position (\d+)/.exec(messageOf(partial));
        return position ? Number(position[1]) >= length : /end of|EOF|unterminated/i.test(messageOf(partial));
      }
    };
    const sound = text.slice(0, lastWhere(0, text.length + 1, endsTooSoon));
    throw new SyntaxError(`line ${sound.split(/\r\n?|\n/).length}: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
}

function jsonRecords(text: string): DescriptorRecord[] {
  const recordOf = (name: string, value: unknown, place: string): DescriptorRecord => {
    if (typeof value !== 'object' || value === null) throw new SyntaxError(`${place}: expected an object`);
    return { name, attributes: new Map(Object.entries(value).map(([key, item]) => [key.toLowerCase(), item])), place };
  };
  return [...recordOf('font', parseJson(text), 'line 1').attributes].flatMap(([key, value]) => {
    if (key === 'info' || key === 'common' || key === 'distancefield') return [recordOf(key, value, key)];
    if (key !== 'pages' && key !== 'chars' && key !== 'kernings') return [];
    if (!Array.isArray(value)) throw new SyntaxError(`${key}: expected an array`);
    return value.map((item, id) => {
      const entry = key === 'pages' && typeof item === 'string' ? { id, file: item } : item;
      return recordOf(key.slice(0, -1), entry, `${key}[${id}]`);
    });
  });
}

/** A fault throws a `SyntaxError` that starts with its place. */
export function recordsOf(text: string): DescriptorRecord[] {
  const start = text.trimStart();
  if (/^BMF[\0-\cE]/.test(start))
    throw new SyntaxError("it is in BMFont's binary format. Pass its bytes, not a string");
  if (start[0] === '<') return xmlRecords(text);
  return start[0] === '{' ? jsonRecords(text) : textRecords(text);
}
