import { renderToString } from 'react-dom/server';
import { App } from './app.tsx';

export const html = `<!doctype html><html><head><link rel="icon" href="data:,"></head>
<body><main>${renderToString(<App />)}</main><script type="module" src="/client.tsx"></script></body></html>`;
