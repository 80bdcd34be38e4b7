import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

// The targets and CommonJS reach back to Electron 25 and let the same files run under plain Node.
export default defineConfig({
  main: {
    build: {
      target: 'node18',
      rolldownOptions: {
        input: {
          index: 'src/main/index.ts',
          cli: 'src/main/cli/index.ts',
          library: 'src/main/library/index.ts',
          'solver-process': 'src/main/worker/solver-process.ts',
          'solver-thread': 'src/main/worker/solver-thread.ts',
          'reader-process': 'src/main/worker/reader-process.ts',
        },
        // One flat folder, so that any of its files can find the programs by __dirname.
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: 'chunk-[name].js' },
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      rolldownOptions: { input: 'src/main/preload.ts', output: { format: 'cjs', entryFileNames: '[name].js' } },
    },
  },
  renderer: {
    plugins: [
      vue(),
      {
        name: 'allow-hot-styles',
        apply: 'serve',
        transformIndexHtml: (html) => html.replace("style-src 'self'", "style-src 'self' 'unsafe-inline'"),
      },
    ],
    build: { target: 'chrome114', minify: true, chunkSizeWarningLimit: 1000 },
  },
})
