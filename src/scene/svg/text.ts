// Plain text: `text` and its `tspan`s, each at one position and in one colour.
import { type XmlElement, XmlText } from '@rgrove/parse-xml';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { clamp } from '../../foundation/numbers.ts';
import { TextFormat } from '../text/text-format.ts';
import { isElement, nameOf } from './markup.ts';
import type { SvgRun, SvgText } from './model.ts';
import { paintOf } from './paints.ts';
import { lengthIn, type Scope } from './scope.ts';

const ANCHORS: Readonly<Record<string, number>> = { middle: 0.5, end: 1 };
/** How far below the position each kind of baseline puts the ordinary one, in ems of a typical font. */
const DROPS: Readonly<Record<string, number>> = { middle: 0.26, central: 0.35, hanging: 0.72, 'text-before-edge': 0.9 };

type Position = Pick<SvgRun, 'x' | 'y' | 'dx' | 'dy'>;
const ONWARD: Position = { x: undefined, y: undefined, dx: 0, dy: 0 };

function lookOf(scope: Scope): Pick<SvgRun, 'format' | 'alpha' | 'anchor' | 'drop'> {
  const { style, file } = scope;
  const paint = scope.isClip
    ? ({ kind: 'solid', color: 0, alpha: 1 } as const)
    : paintOf('fill', () => new Rectangle(0, 0, 1, 1), scope);
  const { color = 0, alpha = 0 } =
    (paint && 'stops' in paint ? paint.stops[0] : paint?.kind === 'solid' ? paint : null) ?? {};
  if (paint && paint.kind !== 'solid') file.leaveOut('the gradient of a text');
  if (style.stroke && style.stroke !== 'none') file.leaveOut('the stroke of a text');
  const size = clamp(Number(style['font-size']), 0.01, 1000);
  const format = new TextFormat(style['font-family'] ?? 'serif', size, color, 'left', 'top');
  format.weight = /^bold/.test(style['font-weight'] ?? '') ? 700 : clamp(Number(style['font-weight']) || 400, 1, 1000);
  format.italic = /italic|oblique/.test(style['font-style'] ?? '');
  format.underline = /underline/.test(style['text-decoration'] ?? '');
  format.letterSpacing = clamp(lengthIn(scope, style['letter-spacing']) ?? 0, -size, 1000);
  const [anchor, drop] = [ANCHORS[style['text-anchor'] ?? ''], DROPS[style['dominant-baseline'] ?? '']];
  const isHidden = /hidden|collapse/.test(style.visibility ?? '');
  return { format, alpha: isHidden ? 0 : alpha, anchor: Number(anchor) || 0, drop: Number(drop) || 0 };
}

export function textOf(root: XmlElement, outer: Scope): SvgText | null {
  const runs: SvgRun[] = [];
  let position: Position = { ...ONWARD, x: 0, y: 0 };
  const visit = (element: XmlElement, scope: Scope): void => {
    const [x, y, dx = 0, dy = 0] = ['x', 'y', 'dx', 'dy'].map((name) => {
      const [first, second] = element.attributes[name]?.trim().split(/[\s,]+/, 2) ?? [];
      if (second) scope.file.leaveOut('the positions of single letters');
      return lengthIn(scope, first, name.endsWith('x') ? 'x' : 'y');
    });
    position = { x: x ?? position.x, y: y ?? position.y, dx: position.dx + dx, dy: position.dy + dy };
    for (const child of element.children) {
      if (child instanceof XmlText) {
        const followsSpace = runs.length === 0 || runs[runs.length - 1].text.endsWith(' ');
        const text = child.text.replace(/[ \t\n]+/g, ' ').replace(followsSpace ? /^ / : /^$/, '');
        if (text === '') continue;
        scope.file.countSegments(text.length * 16);
        runs.push({ text, ...lookOf(scope), ...position });
        position = ONWARD;
      } else if (isElement(child) && /^(tspan|a)$/.test(nameOf(child))) {
        const style = scope.file.cascade.styleOf(child, scope.style);
        if (style.display !== 'none') scope.file.within(child, () => visit(child, { ...scope, style }));
      } else if (isElement(child) && nameOf(child) === 'textPath') scope.file.leaveOut('<textPath>');
    }
  };
  visit(root, outer);
  const last = runs.at(-1);
  if (last) last.text = last.text.trimEnd();
  return last ? { kind: 'text', runs } : null;
}
