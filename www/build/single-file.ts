// Builds the page a second time, as one HTML file. Plugins that inline a bundle leave the workers,
// the wasm and the policy's hashes to do, and that is all there is to it.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, type Plugin } from "vite";
import { LICENCES } from "./licences.ts";
import { asDataUrl, manualPage, manualStyle } from "./manual.ts";

const www = fileURLToPath(new URL("..", import.meta.url));

export function singleFile(): Plugin {
  let folder: string | undefined;
  return {
    name: "single-file",
    apply: "build",
    writeBundle({ dir }) {
      folder = dir;
    },
    // After the service worker has listed the site's files, so that this is not one of them.
    async closeBundle() {
      if (!folder) return;
      const packed = {
        wasm: readFileSync(join(www, "pkg/full/relayplan_bg.wasm")),
        licences: readFileSync(join(folder, LICENCES)),
        manual: Buffer.from(manualPage(asDataUrl, "?")),
      };
      writeFileSync(join(folder, "relayplan.html"), page(await bundle(), packed));
    },
  };
}

async function bundle(): Promise<{ script: string; style: string }> {
  const result = await build({
    root: www,
    configFile: false,
    logLevel: "error",
    define: { "import.meta.env.SINGLE_FILE": true },
    resolve: { alias: [{ find: /.*\/engine\/web\.ts$/, replacement: "/src/engine/inline.ts" }] },
    // Chromium refuses a module worker from a blob when the page is a file.
    worker: { format: "iife" },
    build: {
      write: false,
      assetsInlineLimit: Infinity,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: { input: join(www, "src/single-file.ts"), output: { codeSplitting: false } },
    },
  });
  const [script, style, ...rest] = "output" in result ? result.output : [];
  if (!script || style?.type !== "asset" || rest.length > 0) {
    throw new Error("the single file's bundle is not one script and one style sheet");
  }
  // HTML would take these for markup, even in a string.
  const code = script.code.replace(/<(?=\/script|!--)/gi, "\\x3C");
  return { script: inAscii(code, "\\u"), style: inAscii(String(style.source), "\\00") };
}

/** A host that declares another encoding would change the text, and so break its hash. */
const inAscii = (code: string, prefix: string) =>
  code.replace(
    /[\x80-\uffff]/g,
    (unit) => prefix + unit.charCodeAt(0).toString(16).padStart(4, "0"),
  );

/** `packed` holds, by id, the files that `unpack` in `engine/inline.ts` reads. */
function page(code: { script: string; style: string }, packed: Record<string, Buffer>): string {
  const hash = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const html = readFileSync(join(www, "index.html"), "utf8");
  const search = /connect-src 'self'([^;]*)/.exec(html)?.[1]?.trim() || "'none'";
  const policy = [
    "default-src 'none'",
    `script-src ${hash(code.script)} 'wasm-unsafe-eval'`,
    `style-src ${hash(code.style)} ${hash(manualStyle())}`,
    "worker-src blob:",
    "img-src data: blob: https: http:",
    `connect-src ${search}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const logo = readFileSync(join(www, "src/logo.svg"), "base64");
  const blocks = Object.entries(packed).map(([id, content]) => {
    const data = gzipSync(content, { level: 9 }).toString("base64");
    return `<script type="application/gzip" id="${id}">${data}</script>`;
  });
  const end = [...blocks, `<script type="module">${code.script}</script>`, "</body>"];
  return html
    .replace(/(?<="Content-Security-Policy" content=")[^"]*/, policy.join("; "))
    .replace("./src/logo.svg", `data:image/svg+xml;base64,${logo}`)
    .replace(/\s*<(link rel="(manifest|apple-touch-icon)"|script).*/g, "")
    .replace("</head>", () => `<style>${code.style}</style></head>`)
    .replace("</body>", () => end.join("\n"));
}
