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
