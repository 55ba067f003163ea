type Tags = HTMLElementTagNameMap;

/** An element with properties and children. Strings become text, never markup. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function select(
  label: string,
  options: Record<string, string>,
  value: string,
  onChange: (value: string) => void,
): HTMLLabelElement {
  const choices = Object.entries(options).map(([key, text]) =>
    element('option', { value: key, selected: key === value }, text),
  );
  // A browser would otherwise put an old choice back after a reload, and tell nobody.
  const list = element('select', { autocomplete: 'off' as const, onchange: () => onChange(list.value) }, ...choices);
  return element('label', {}, element('span', {}, label), list);
}

/** A line that tells how things went, to screen readers too. */
export class StatusLine {
  readonly element = element('p', { role: 'status' });

  say(text: string): void {
    Object.assign(this.element, { textContent: text, className: '' });
  }

  complain(text: string): void {
    Object.assign(this.element, { textContent: text, className: 'problem' });
  }
}
