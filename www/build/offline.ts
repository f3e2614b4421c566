// Builds sw.js, and tells it which files make up this version of the page.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const WORKER = "sw.js";
const SOURCE = fileURLToPath(new URL("../src/offline/service-worker.ts", import.meta.url));
/** `npm start` may have left its worker on this port, which would hide the live sources. */
const RETIRE = `skipWaiting();
onactivate = (event) => event.waitUntil(registration.unregister()
  .then(() => clients.matchAll()).then((tabs) => tabs.forEach((tab) => tab.navigate(tab.url))));`;

export function offline(): Plugin[] {
  const build: Plugin = {
    name: "offline",
    apply: "build",
    buildStart() {
      this.emitFile({ type: "chunk", id: SOURCE, fileName: WORKER });
    },
    writeBundle({ dir = "" }, bundle) {
      const isPage = (file: (typeof bundle)[string]) =>
        file.type === "chunk" && file.isEntry && file.facadeModuleId?.endsWith("index.html");
      const entry = Object.values(bundle).find(isPage)?.fileName;
      if (!entry) this.error("the page's script is not in the bundle");
      const files = readdirSync(dir, { recursive: true, encoding: "utf8" })
        .filter((path) => path !== WORKER && statSync(join(dir, path)).isFile())
        .sort();
      const hash = createHash("sha256");
      for (const path of files) hash.update(path).update(readFileSync(join(dir, path)));
      const version = hash.digest("hex").slice(0, 16);
      const urls = files.map((path) => encodeURI(path.replaceAll(sep, "/")));
      const head = `const BUILD = ${JSON.stringify({ version, entry, files: urls })};\n`;
      writeFileSync(join(dir, WORKER), head + readFileSync(join(dir, WORKER), "utf8"));
    },
  };
  const develop: Plugin = {
    name: "offline-retired",
    configureServer(server) {
      server.middlewares.use(`/${WORKER}`, (_, response) => {
        response.setHeader("Content-Type", "text/javascript").end(RETIRE);
      });
    },
  };
  return [build, develop];
}
