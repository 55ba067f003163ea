import { loadGlsl } from 'stage3d-webgpu';
import type { DemoHost } from '../../../shell/demo.ts';
import { element, StatusLine, select } from '../../../shell/dom.ts';
import { Editor } from './editor.ts';
import { EXAMPLES } from './examples.ts';
import { type LanguageName, locate, type Sources, STAGES } from './languages.ts';
import { FRESH_WORK, fromFragment, toFragment, type Work } from './sharing.ts';

/** Safari throws if the address changes more than 100 times in 30 seconds. */
const SAVE_INTERVAL_MS = 350;

/** The playground's controls and editors, which it keeps in step with the address. */
export class Workbench {
  /** Set at each change, for whoever compiles the sources to clear. */
  hasChanged = true;
  readonly #address: DemoHost['address'];
  readonly #editors = STAGES.map((stage, i) => new Editor(`The ${stage} program`, (source) => this.#edit(i, source)));
  readonly #status = new StatusLine();
  readonly #menu = select('Language', { agal: 'AGAL', glsl: 'GLSL' }, 'agal', (name) => this.#choose(name));
  readonly #wgsl = element('pre', { tabIndex: 0, ariaLabel: 'WGSL', role: 'region' });
  readonly #output = element('div', { className: 'pane' }, element('h2', {}, 'The WGSL that they become'), this.#wgsl);
  #work: Work = { ...FRESH_WORK };
  #isSaving = false;

  static async create(host: DemoHost): Promise<Workbench> {
    const workbench = new Workbench(host);
    await Promise.all([workbench.#load(), loadGlsl()]);
    return workbench;
  }

  private constructor({ address, panel, aside }: DemoHost) {
    this.#address = address;
    address.onChange('fragment', () => this.#load());
    panel.append(
      this.#menu,
      element('button', { onclick: () => this.#copyLink() }, 'Copy link'),
      element('button', { onclick: () => this.#reset() }, 'Reset'),
      this.#status.element,
    );
    aside.append(...this.#editors.map((editor) => editor.element), this.#output);
  }

  get language(): LanguageName {
    return this.#work.language;
  }

  get sources(): Sources {
    return this.#work[this.language];
  }

  showSuccess(wgsl = ''): void {
    for (const editor of this.#editors) editor.report();
    this.#wgsl.textContent = wgsl;
  }

  showFault(error: Error): void {
    const { stage, line, text } = locate(error, this.language);
    this.#editors[stage].report(text, line);
    this.#editors[1 - stage].report();
  }

  async #load(): Promise<void> {
    try {
      this.#work = await fromFragment(this.#address.fragment);
      this.#status.say('');
    } catch (error) {
      this.#status.complain((error as Error).message);
    }
    this.#open();
  }

  #open(): void {
    const { language, sources } = this;
    for (const [i, editor] of this.#editors.entries()) editor.open(language, sources[i]);
    (this.#menu.control as HTMLSelectElement).value = language;
    this.#output.hidden = language !== 'agal';
    this.hasChanged = true;
  }

  #choose(language: string): void {
    this.#work = { ...this.#work, language: language as LanguageName };
    this.#open();
    this.#keepSaving();
  }

  #edit(stage: number, source: string): void {
    this.#work = { ...this.#work, [this.language]: this.sources.with(stage, source) };
    this.hasChanged = true;
    this.#keepSaving();
  }

  #reset(): void {
    for (const [i, editor] of this.#editors.entries()) editor.replace(EXAMPLES[this.language][i]);
  }

  /** Tells whether the address now holds the work. */
  async #save(): Promise<boolean> {
    try {
      this.#address.fragment = await toFragment(this.#work);
      this.#status.say('');
      return true;
    } catch (error) {
      this.#status.complain((error as Error).message);
      return false;
    }
  }

  /** Saves at once, and then at intervals until the edits stop. */
  async #keepSaving(): Promise<void> {
    if (this.#isSaving) return;
    this.#isSaving = true;
    for (let saved: Work | undefined; saved !== this.#work;) {
      saved = this.#work;
      await this.#save();
      await new Promise((resolve) => setTimeout(resolve, SAVE_INTERVAL_MS));
    }
    this.#isSaving = false;
  }

  async #copyLink(): Promise<void> {
    if (!(await this.#save())) return;
    try {
      await navigator.clipboard.writeText(location.href);
      this.#status.say('Copied.');
    } catch {
      this.#status.complain('The browser refused. Copy the link from its address bar.');
    }
  }
}
