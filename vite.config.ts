import { svelte } from '@sveltejs/vite-plugin-svelte';
import { join } from 'node:path';
import { defineConfig } from 'vite';

const at = (path: string): string => join(import.meta.dirname, path);

/** Two builds: `client` is the window, `ssr` is everything that runs on Node. */
export default defineConfig({
  root: at('renderer'),
  plugins: [svelte({ configFile: at('svelte.config.js') })],
  logLevel: 'error',
  worker: { format: 'es' },
  environments: {
    client: {
      build: { outDir: at('dist/renderer'), emptyOutDir: false, assetsInlineLimit: 0, target: 'es2022' },
    },
    ssr: {
      resolve: { noExternal: true, external: ['better-sqlite3', 'electron'] },
      build: {
        outDir: at('dist'),
        emptyOutDir: false,
        copyPublicDir: false,
        target: 'node20',
        rolldownOptions: {
          input: {
            pacvault: at('main/launcher.ts'),
            cli: at('main/cli/main.ts'),
            electron: at('main/hosts/electron.ts'),
            worker: at('workers/node/entry.ts'),
          },
          // Flat, so that any chunk finds the worker and the renderer beside itself.
          output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
  },
});
