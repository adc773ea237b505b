import { defineConfig } from 'vite';

/** The command line: one file, with its libraries bundled in. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist-cli',
    target: 'node20',
    rolldownOptions: {
      output: { entryFileNames: 'shiftwork.js', banner: '#!/usr/bin/env node' },
    },
  },
});
