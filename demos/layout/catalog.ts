import type { Catalog } from '../shell/demo.ts';

export default {
  section: 'Controls and printing',
  order: 6,
  demos: [
    {
      id: 'shop',
      title: 'Postcard shop',
      summary: 'A whole app: screens, tabs, pickers and pop-ups, in either direction.',
    },
    { id: 'settings', title: 'Settings screen', summary: 'Switches, sliders and cards, by mouse, touch or keyboard.' },
    { id: 'form', title: 'Form', summary: 'Text inputs with input methods, restrictions and error messages.' },
    { id: 'library', title: 'Grouped list', summary: 'Ten thousand albums with pictures, from a dozen renderers.' },
  ],
} satisfies Catalog;
