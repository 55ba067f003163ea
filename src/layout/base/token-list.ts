/** A set of names, such as a control's style names. */
export class TokenList implements Iterable<string> {
  #names: readonly string[] = [];
  readonly #onChange: () => void;

  /** @internal */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The names, with spaces between them. */
  get value(): string {
    return this.#names.join(' ');
  }

  set value(value: string) {
    const before = this.value;
    this.#names = [...new Set(String(value ?? '').match(/\S+/g))];
    if (this.value !== before) this.#onChange();
  }

  get length(): number {
    return this.#names.length;
  }

  contains(name: string): boolean {
    return this.#names.includes(name);
  }

  add(name: string): void {
    this.value = `${this.value} ${name}`;
  }

  remove(name: string): void {
    this.value = this.#names.filter((other) => other !== name).join(' ');
  }

  toggle(name: string): void {
    if (this.contains(name)) this.remove(name);
    else this.add(name);
  }

  [Symbol.iterator](): Iterator<string> {
    return this.#names[Symbol.iterator]();
  }
}
