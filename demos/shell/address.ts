// The page's address. Its query holds the gallery's settings, and its fragment holds a demo's own work.

export class Address {
  readonly #listeners = { query: [] as (() => void)[], fragment: [] as (() => void)[] };
  #url = new URL(location.href);

  constructor() {
    addEventListener('popstate', () => {
      const { search, hash } = this.#url;
      this.#url = new URL(location.href);
      const part = this.#url.search === search ? 'fragment' : 'query';
      // Going back over a change of setting undoes that change, and not the work that was done since.
      if (part === 'query') this.fragment = hash.slice(1);
      for (const listener of this.#listeners[part]) listener();
    });
  }

  get fragment(): string {
    return this.#url.hash.slice(1);
  }

  /** Adds no step to the history. */
  set fragment(text: string) {
    this.#url.hash = text;
    history.replaceState(null, '', this.#url);
  }

  get(name: string): string | null {
    return this.#url.searchParams.get(name);
  }

  /** Adds a step to the history. */
  set(name: string, value: string): void {
    this.#url.search = this.queryWith(name, value);
    history.pushState(null, '', this.#url);
    for (const listener of this.#listeners.query) listener();
  }

  queryWith(name: string, value: string): string {
    const query = new URLSearchParams(this.#url.search);
    query.set(name, value);
    return `?${query.toString().replaceAll('%2F', '/')}`;
  }

  /** Calls back when a setting changes, or when the visitor goes to another fragment. */
  onChange(part: 'query' | 'fragment', listener: () => void): void {
    this.#listeners[part].push(listener);
  }
}
