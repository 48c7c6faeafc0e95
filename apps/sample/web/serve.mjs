// Serves the page on loopback, and bundles it anew for each load. PORT chooses the port; 0 picks a free one.
import { context } from 'esbuild';

const page = await context({
  absWorkingDir: import.meta.dirname,
  entryPoints: ['index.html', 'main.ts', 'shop.html', 'shop.ts', 'notes.html', 'notes.ts', 'styles.css'].map(
    (name) => `src/${name}`,
  ),
  loader: { '.html': 'copy' },
  bundle: true,
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
  outdir: 'dist',
  write: false,
});

try {
  const { port } = await page.serve({ host: '127.0.0.1', port: Number(process.env.PORT ?? 4200) });
  console.log(`The sample is at http://127.0.0.1:${port}/`);
} catch ({ message }) {
  console.error(`error: The page cannot be served: ${message}. Choose another port with PORT=<port>.`);
  process.exit(1);
}
