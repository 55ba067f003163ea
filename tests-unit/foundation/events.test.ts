import * as fc from 'fast-check';
import { ErrorEvent, Event, EventDispatcher } from 'stage3d-webgpu';
import { expect, it } from 'vitest';

class Node extends EventDispatcher {
  constructor(readonly parent = null) {
    super();
  }

  get eventParent() {
    return this.parent;
  }
}

/** Three nested nodes that log an event in both directions. */
function family(react = (_entry, _event) => {}) {
  const root = new Node();
  const leaf = new Node(new Node(root));
  const log = [];
  for (const [name, node] of Object.entries({ root, middle: leaf.parent, leaf })) {
    for (const capture of [true, false]) {
      const listener = (event) => {
        log.push(`${name}${event.eventPhase}`);
        react(log.at(-1), event);
      };
      node.addEventListener('ping', listener, capture);
    }
  }
  return { root, leaf, log };
}

it.each([
  [true, 'root1 middle1 leaf2 middle3 root3'],
  [false, 'root1 middle1 leaf2'],
])('captures, then bubbles if bubbles is %s', (bubbles, path) => {
  const { leaf, log } = family();
  leaf.dispatchEvent(new Event('ping', bubbles));
  expect(log.join(' ')).toBe(path);
});

it.each([
  ['stopPropagation', 'root1 middle1 second'],
  ['stopImmediatePropagation', 'root1 middle1'],
])('ends the path at %s', (stop, path) => {
  const { leaf, log } = family((entry, event) => entry === 'middle1' && event[stop]());
  leaf.parent.addEventListener('ping', () => log.push('second'), true);
  leaf.dispatchEvent(new Event('ping', true));
  expect(log.join(' ')).toBe(path);
});

it('runs listeners by priority, then by age, and each once', () => {
  const [node, log] = [new Node(), []];
  for (const [name, priority] of Object.entries({ a: 0, b: 5, c: 0, d: -1, e: 5 })) {
    const listener = () => log.push(name);
    node.addEventListener('ping', listener, false, priority);
    node.addEventListener('ping', listener, false, 9);
  }
  node.dispatchEvent(new Event('ping'));
  expect(log.join('')).toBe('beacd');
});

it('keeps the order of a plain list through any additions and removals, weak or strong', async () => {
  const flag = fc.boolean();
  const edit = fc.record({ adds: flag, id: fc.nat(5), capture: flag, priority: fc.nat(2), weak: flag });
  const holds = fc.property(fc.array(edit, { maxLength: 60, size: 'max' }), (edits) => {
    const leaf = new Node(new Node());
    const log = [];
    const listeners = Array.from({ length: 6 }, (_, id) => () => log.push(id));
    let list = [];
    for (const { adds, id, capture, priority, weak } of edits) {
      const others = list.filter((entry) => entry.id !== id || entry.capture !== capture);
      if (adds) leaf.parent.addEventListener('ping', listeners[id], capture, priority, weak);
      else leaf.parent.removeEventListener('ping', listeners[id], capture);
      if (!adds) list = others;
      else if (others.length === list.length) list.push({ id, capture, priority });

      log.length = 0;
      leaf.dispatchEvent(new Event('ping', true));
      const expected = list.toSorted((a, b) => b.capture - a.capture || b.priority - a.priority).map(({ id }) => id);
      expect(log).toEqual(expected);
      expect(leaf.parent.hasEventListener('ping')).toBe(list.length > 0);
      expect(leaf.parent.hasEventListener('ping', listeners[id])).toBe(expected.includes(id));
    }
  });
  await fc.assert(holds, { seed: 1, numRuns: 100 });
});

it('carries the data of dispatchEventWith to ancestors, and on when the event is sent again', () => {
  const [leaf, other, received] = [new Node(new Node()), new Node(), []];
  leaf.parent.addEventListener('scored', (event) => other.dispatchEvent(event));
  other.addEventListener('scored', ({ data }) => received.push(data));
  leaf.dispatchEventWith('scored', true, 7);
  leaf.dispatchEventWith('scored', false, 8);
  leaf.dispatchEventWith('scored', true);
  expect(received).toEqual([7, null]);
});

it('applies changes of listeners from the next event on', () => {
  const [node, log] = [new Node(), []];
  const [removed, added] = ['removed', 'added'].map((name) => () => log.push(name));
  node.addEventListener('ping', () => {
    node.removeEventListener('ping', removed);
    node.addEventListener('ping', added);
  });
  node.addEventListener('ping', removed);
  for (let i = 0; i < 2; i++) node.dispatchEvent(new Event('ping'));
  expect(log).toEqual(['removed', 'added']);
});

it('lets only a cancelable event be prevented', () => {
  const { leaf } = family((_, event) => event.preventDefault());
  expect([true, false].map((cancelable) => leaf.dispatchEvent(new Event('ping', false, cancelable)))).toEqual([
    false,
    true,
  ]);
});

it('sends a copy, with its class and fields, of an event that is sent again', () => {
  const [first, second, event] = [new Node(), new Node(), new ErrorEvent('error', false, false, 'Oh', 7)];
  let received;
  first.addEventListener('error', (sent) => second.dispatchEvent(sent));
  second.addEventListener('error', (sent) => {
    received = sent;
  });
  first.dispatchEvent(event);
  expect(event.target).toBe(first);
  expect(received.target).toBe(second);
  expect(String(received)).toBe(
    '[ErrorEvent type="error" bubbles=false cancelable=false eventPhase=2 text="Oh" errorID=7]',
  );
});

it('lets go of a weak listener that nothing else holds', async () => {
  const node = new Node();
  const kept = () => {};
  node.addEventListener('kept', kept, false, 0, true);
  node.addEventListener('weak', () => {}, false, 0, true);
  node.addEventListener('strong', () => {});
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  expect(['kept', 'weak', 'strong'].map((type) => new Node(node).willTrigger(type))).toEqual([true, false, true]);
  node.removeEventListener('kept', kept);
  expect(node.hasEventListener('kept')).toBe(false);
});

it("refuses the DOM's Event by name", () => {
  expect(() => new Node().dispatchEvent(new globalThis.Event('ping'))).toThrow(/not the DOM's/);
});
