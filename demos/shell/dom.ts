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
): HTMLElement {
  const choices = Object.entries(options).map(([key, text]) =>
    element('option', { value: key, selected: key === value }, text),
  );
  const list = element('select', { onchange: () => onChange(list.value) }, ...choices);
  return element('label', {}, element('span', {}, label), list);
}
