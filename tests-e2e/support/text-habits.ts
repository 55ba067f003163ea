// What people do in a text field, played in pages/form. Chromium runs it through Playwright, Firefox through Puppeteer.
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';

declare const stage: any;
declare const controls: any;
declare function elementOf(id: string): HTMLInputElement;
declare function stateOf(id: string): [text: string, begin: number, end: number];

/** The width of a field's padding, where its text starts. */
const INSET = 12;

/** A person at a page of either driver. An `x` counts from the left of a field's text. */
export class Person {
  constructor(readonly page: any) {}

  async open(url: string) {
    await this.page.goto(url);
    await this.page.waitForFunction(() => document.title === 'Ready');
  }

  async settle() {
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  async set(id: string, properties: object) {
    await this.page.evaluate(([id, properties]) => void Object.assign(controls[id], properties), [id, properties]);
    await this.settle();
  }

  state(id: string): Promise<ReturnType<typeof stateOf>> {
    return this.page.evaluate((id) => stateOf(id), id);
  }

  async pointAt(id: string, x: number) {
    const [left, top] = await this.page.evaluate((id) => {
      const { x, y } = elementOf(id).getBoundingClientRect();
      return [x, y];
    }, id);
    await this.page.mouse.move(left + INSET + x, top + 20, { steps: 2 });
  }

  async click(id: string, x: number, button = 'left') {
    await this.pointAt(id, x);
    await this.page.mouse.down({ button });
    await this.settle();
    await this.page.mouse.up({ button });
  }

  async drag(id: string, from: number, to: number) {
    await this.pointAt(id, from);
    await this.page.mouse.down();
    await pause(100);
    for (const share of [0.1, 0.5, 1]) {
      await this.pointAt(id, Math.round(from + share * (to - from)));
      await this.settle();
    }
    await this.page.mouse.up();
  }

  /** Each is a key or a chord, such as "Control+a". */
  async press(...chords: string[]) {
    for (const keys of chords.map((chord) => chord.split('+'))) {
      for (const key of keys) await this.page.keyboard.down(key);
      for (const key of keys.reverse()) await this.page.keyboard.up(key);
    }
  }

  /** Clicks the page beside the stage. */
  async leave() {
    await this.page.mouse.click(600, 300);
    await this.settle();
  }

  /** The columns, from the left of the field's text, between which the screen shows dark ink. */
  async inkOf(id: string): Promise<[left: number, right: number]> {
    await this.settle();
    const clip = await this.page.evaluate((id) => {
      const element = elementOf(id);
      element.style.caretColor = 'transparent';
      const { x, y, width } = element.getBoundingClientRect();
      return { x: x + 12, y: y + 10, width: width - 24, height: 20 };
    }, id);
    const png = [...(await this.page.screenshot({ clip }))];
    return this.page.evaluate(async (png) => {
      const picture = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const pen = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
      pen.drawImage(picture, 0, 0);
      const { data, width } = pen.getImageData(0, 0, picture.width, picture.height);
      const columns = [...data.keys()].filter((at) => at % 4 === 2 && data[at] < 140).map((at) => (at >> 2) % width);
      return [Math.min(...columns), Math.max(...columns)];
    }, png);
  }
}

function assertNear(got: number[], wanted: number[]) {
  assert.ok(
    got.every((value, i) => Math.abs(value - wanted[i]) <= 2),
    `${got} is not within 2 pixels of ${wanted}`,
  );
}

type Step = (person: Person, id: string) => Promise<unknown>;

/** Clicks lie apart, so that none becomes a double click by being quick. */
function randomSteps(seed: number, count: number): [name: string, step: Step][] {
  let state = seed;
  const below = (limit: number) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const moves = ['ArrowLeft', 'ArrowRight', 'Home', 'End', 'Control+ArrowLeft', 'Control+ArrowRight'];
  const edits = ['Backspace', 'Delete', 'Control+Backspace', ...[...'acxvvz'].map((key) => `Control+${key}`)];
  const keys = (...chords: string[]): [string, Step] => [`${chords}`, (person) => person.press(...chords)];
  let x = 0;
  const makers: (() => [string, Step])[] = [
    () => keys(...['mail ', 'W.i', 'to me', '42'][below(4)]),
    () => keys(...['at ', 'home', ' '][below(3)]),
    () => keys(`${below(2) ? 'Shift+' : ''}${moves[below(moves.length)]}`),
    () => keys(edits[below(edits.length)]),
    () => keys(edits[below(edits.length)]),
    () => keys('Tab', 'Shift+Tab'),
    () => {
      x = (x + 20 + below(100)) % 150;
      const [from, to, leaves, drags] = [x, below(150), below(2), below(2)];
      const step: Step = async (person, id) => {
        // A press on a selection would pick it up, in a native field too.
        await person.press('End');
        if (leaves) await person.leave();
        await (drags ? person.drag(id, from, to) : person.click(id, from));
      };
      return [`${leaves ? 'leave and ' : ''}press at ${from}${drags ? ` and drag to ${to}` : ''}`, step];
    },
  ];
  return [
    keys(...'some text', 'Control+a', 'Control+c', 'End'),
    ...Array.from({ length: count }, () => makers[below(7)]()),
  ];
}

export const TEXT_HABITS: Record<string, (person: Person, url: string) => Promise<void>> = {
  async 'a slow drag over a field that has no focus selects its text'(person) {
    const text = 'first.last@example.com';
    await person.set('first', { text });
    await person.click('native', 5);
    await person.page.keyboard.type(text);
    await person.click('second', 5);
    await person.drag('native', 1, 103);
    const wanted = await person.state('native');
    assert.ok(wanted[2] > 10);
    await person.drag('first', 1, 103);
    assert.deepEqual(await person.state('first'), wanted);
  },

  async 'right-to-left text stays put as the focus comes and goes, and a click finds its letter'(person) {
    const text = 'שלום עולם';
    for (const id of ['first', 'drawn', 'area']) {
      await person.click(id, 5);
      await person.page.keyboard.type(text);
      await person.settle();
      // A drawn caret is not dark in blue, so it is no ink.
      const focused = await person.inkOf(id);
      await person.leave();
      const [left, right] = await person.inkOf(id);
      assertNear([left, right], focused);
      assertNear([right], [295]);
      // Just inside the left edge of the first letter, which is 11 pixels wide.
      await person.click(id, 287);
      assert.deepEqual(await person.state(id), [text, 1, 1]);
    }
  },

  async 'a field keeps the default font while it has the focus'(person) {
    await person.set('first', { text: 'first.last@example.com' });
    const atRest = await person.inkOf('first');
    await person.click('first', 280);
    assertNear(await person.inkOf('first'), atRest);
  },

  async 'a click on a label focuses its field, and Tab selects a line but not an area'(person) {
    for (const id of ['second', 'drawn', 'area']) await person.set(id, { text: 'old' });
    await person.page.mouse.click(30, 18, { delay: 80 });
    await person.press('a', 'Tab', 'b', 'Tab', 'c', 'Tab', 'd');
    const texts = await person.page.evaluate(() => Object.values<any>(controls).map(({ text }) => text));
    assert.deepEqual(texts, ['Address', 'a', 'b', 'c', 'oldd']);
    assert.equal(await person.page.evaluate(() => elementOf('first').ariaLabel), 'Address');
  },

  async 'the caret shows after a long paste, whether or not the rules change it'(person) {
    await person.set('second', { text: 'Many words, and more. '.repeat(30) });
    await person.click('second', 5);
    await person.press('Control+a', 'Control+c');
    for (const restrict of [null, '^,']) {
      for (const id of ['first', 'area']) {
        await person.set(id, { text: '', restrict });
        await person.click(id, 5);
        await person.press('Control+v');
        await person.settle();
        const [scrolled, hidden] = await person.page.evaluate((id) => {
          const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = elementOf(id);
          return [scrollLeft + scrollTop, scrollWidth - clientWidth + scrollHeight - clientHeight];
        }, id);
        assert.ok(hidden > 100);
        assertNear([scrolled], [hidden]);
      }
    }
  },

  async 'a password of emoji shows the same dots with the focus and without'(person) {
    await person.set('first', { text: '😀😀😀😀', displayAsPassword: true });
    const atRest = await person.inkOf('first');
    await person.click('first', 280);
    assertNear(await person.inkOf('first'), atRest);
    assert.deepEqual((await person.state('first')).slice(1), [8, 8]);
  },

  async 'random edits, clicks and keys leave the same text and selection as in a native field'(person, url) {
    const steps = randomSteps(19, 50);
    const play = async (id: string) => {
      // A page has one undo history for all of its fields.
      await person.open(url);
      await person.page.evaluate((id) => {
        if (controls[id]) controls[id].maxChars = 24;
        else elementOf(id).maxLength = 24;
        stage.nextFrame();
      }, id);
      await person.click(id, 200);
      const states = [];
      for (const [name, step] of steps) {
        await step(person, id);
        states.push(`${name}: ${JSON.stringify(await person.state(id))}`);
      }
      return states;
    };
    const wanted = await play('native');
    assert.ok(new Set(wanted).size > 35);
    for (const id of ['first', 'drawn']) assert.deepEqual([id, ...(await play(id))], [id, ...wanted]);
  },
};
