/** The manual in reading order: each section's pages, by the names of their files. */
const SECTIONS: Record<string, Record<string, string>> = {
  Tutorial: {
    'getting-started': 'Getting started',
    'first-game': 'A small game',
    'first-test': 'A picture test',
    'first-pdf': 'A PDF',
  },
  'How to': { recipes: 'Recipes', react: 'React', testing: 'Testing', printing: 'Printing' },
  '2D scenes': {
    scene: 'The display list',
    textures: 'Textures',
    assets: 'Atlases and assets',
    animation: 'Animation',
    input: 'Input',
    shapes: 'Vector shapes',
    text: 'Text',
    blending: 'Colour and blending',
    filters: 'Filters',
    svg: 'SVG',
    particles: 'Particles',
    sound: 'Sound',
    rendering: 'Batching and custom drawing',
  },
  'User interfaces': {
    controls: 'Controls',
    layouts: 'Layouts',
    lists: 'Lists',
    choices: 'Choices and numbers',
    'pop-ups': 'Pop-ups',
    navigation: 'Screens and navigation',
  },
  'Stage3D and 3D': {
    core: 'The core',
    shaders: 'Shaders',
    models: 'Models',
    atf: 'ATF textures',
    foundation: 'Geometry, bytes and pictures',
  },
  'Existing apps': { porting: 'Porting', openfl: 'OpenFL, Starling and Away3D' },
  'How it works': {
    backends: 'Back ends',
    software: 'The software back end',
    performance: 'Performance',
    limits: 'Limits',
    architecture: 'Architecture',
  },
};

export const sidebar = Object.entries(SECTIONS).map(([text, pages]) => ({
  text,
  items: Object.entries(pages).map(([page, text]) => ({ text, link: `/${page}` })),
}));
