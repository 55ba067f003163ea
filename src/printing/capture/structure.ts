// What a screen reader is told of a sprite. Its order is that of the display list.
import { TextField } from '../../scene/text/text-field.ts';
import type { DisplayNode } from '../../scene/tree/node.ts';
import { type PrintRole, roleOf } from '../marks.ts';
import type { Content } from '../pdf/content.ts';
import { type PageNotes, StructureElement } from '../pdf/notes.ts';
import { isIsolated } from './blending.ts';
import { someWithin } from './object-kinds.ts';
import type { Placed } from './placed.ts';

const TYPES: Readonly<Record<Exclude<PrintRole, 'decoration'>, string>> = {
  heading1: 'H1',
  heading2: 'H2',
  heading3: 'H3',
  heading4: 'H4',
  heading5: 'H5',
  heading6: 'H6',
  paragraph: 'P',
  section: 'Sect',
  figure: 'Figure',
  table: 'Table',
  row: 'TR',
  columnHeader: 'TH',
  cell: 'TD',
};
/** Text within one of these needs no paragraph of its own. */
const HOLDS_TEXT = /^(H\d|P|TH|TD|Figure)$/;

const isText = ({ object }: DisplayNode): boolean => object instanceof TextField;

/** Marks what `draw` writes as the content of a node's element, or as decoration if it has none. */
export type Tag = (node: DisplayNode | null, content: Content, draw: () => void) => void;

export const UNTAGGED: Tag = (_node, _content, draw) => draw();

export class Structure {
  readonly root = new StructureElement('Part');
  /** The nearest element around each node that is no decoration. */
  readonly #elements = new Map<DisplayNode, StructureElement>();

  constructor(root: Placed) {
    this.#add(root, this.root);
  }

  elementAround(node: DisplayNode): StructureElement {
    return this.#elements.get(node) ?? this.root;
  }

  tagsFor(page: PageNotes): Tag {
    return (node, content, draw) => {
      const element = node && this.#ownerOf(node);
      content.marked(draw, () => {
        if (!element) return '/Artifact BMC';
        const id = page.owners.push(element) - 1;
        element.pieces.push({ page, id });
        return `/${element.type} <</MCID ${id}>> BDC`;
      });
    };
  }

  /** Shapes and pictures say nothing unless they are part of a figure. */
  #ownerOf(node: DisplayNode): StructureElement | null {
    const element = this.#elements.get(node);
    const speaks = element?.type === 'Figure' || isText(node) || (isIsolated(node) && someWithin(node, isText));
    return element && speaks ? element : null;
  }

  #add({ node, marks, children }: Placed, outer: StructureElement): void {
    const role = roleOf(marks);
    if (role === 'decoration') return;
    let element = outer;
    if (role) element = outer.add(TYPES[role], marks.alt);
    else if (!HOLDS_TEXT.test(outer.type)) {
      if (isText(node)) element = outer.add('P');
      // A transparency group is marked as one piece, which needs a place in the order.
      else if (isIsolated(node) && outer.type !== 'Table' && outer.type !== 'TR') element = outer.add('Div');
    }
    this.#elements.set(node, element);
    for (const child of children) this.#add(child, element);
  }
}
