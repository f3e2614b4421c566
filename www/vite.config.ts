import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { licences } from "./build/licences.ts";
import { manual } from "./build/manual.ts";
import { offline } from "./build/offline.ts";
import { singleFile } from "./build/single-file.ts";

// Vite moves on to the next port if this one is taken.
const port = Number(process.env.PORT ?? 8080);
const leaflet = fileURLToPath(new URL("build/leaflet.js", import.meta.url));

export default defineConfig({
  // Relative URLs, so that dist/ works under any sub-path.
  base: "./",
  // Each reads what those before it have written.
  plugins: [licences(), manual(), offline(), singleFile()],
  define: { "import.meta.env.SINGLE_FILE": false },
  resolve: { alias: [{ find: /^leaflet$/, replacement: leaflet }] },
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    // Leaflet's style sheet names pictures that the page never shows.
    assetsInlineLimit: (path) => !path.endsWith(".png") && undefined,
  },
  server: { port },
  preview: { port },
});
