import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { runtimeSource } from './scripts/runtime-plugin.js';

export default defineConfig({
  // Relative URLs let the built folder be served under any prefix.
  base: './',
  plugins: [react()],
  worker: { format: 'es', plugins: () => [runtimeSource()] },
  build: { chunkSizeWarningLimit: 4000, reportCompressedSize: false, assetsInlineLimit: 0 },
});
