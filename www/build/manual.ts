// Makes manual.html of the pages in docs/, in the order of the README's index. A link that leads
// nowhere fails the build.

import { readdirSync, readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import Slugger from "github-slugger";
import { Marked, type Token, type Tokens } from "marked";
import type { Plugin } from "vite";
import { root } from "../../scripts/shell.ts";

const MANUAL = "manual.html";
const CONTENTS = "contents";
const MEDIA_TYPES: Record<string, string> = { ".svg": "image/svg+xml", ".webp": "image/webp" };

const read = (path: string) => readFileSync(join(root, path), "utf8");

/** Gives the address of a file in docs/pictures/. */
type Publish = (name: string, content: Buffer) => string;

export const asDataUrl: Publish = (name, content) =>
  `data:${MEDIA_TYPES[extname(name)]};base64,${content.toString("base64")}`;

/** The README's index has a table for each group, whose rows begin with a link. */
function readIndex() {
  const markdown = /^## Documentation$(.*?)^## /ms.exec(read("README.md"))?.[1] ?? "";
  const isTable = (token: Token): token is Tokens.Table => token.type === "table";
  const isLink = (token: Token): token is Tokens.Link => token.type === "link";
  const tables = new Marked().lexer(markdown).filter(isTable);
  const groups = tables.map(({ header, rows }) => ({
    title: header[0]?.text,
    pages: rows
      .flatMap(([first]) => first?.tokens.filter(isLink) ?? [])
      .map(({ href, text }) => ({ name: basename(href, ".md"), text })),
  }));
  return { markdown, groups, names: groups.flatMap(({ pages }) => pages.map(({ name }) => name)) };
}

export function manualStyle(): string {
  const current = readIndex().names.map(
    (name) => `body:has(#${name}:target, #${name} :target) nav [href="#${name}"]`,
  );
  const marked = `${current.join()} { background: var(--accent-tint); font-weight: 600 }`;
  return read("www/src/styles/theme.css") + read("www/build/manual.css") + marked;
}

export function manual(): Plugin {
  return {
    name: "manual",
    configureServer(server) {
      server.middlewares.use(`/${MANUAL}`, (_, response) => {
        response.setHeader("Content-Type", "text/html").end(manualPage(asDataUrl));
      });
    },
    generateBundle() {
      const source = manualPage((name, source) =>
        this.getFileName(this.emitFile({ type: "asset", name, source })),
      );
      this.emitFile({ type: "asset", fileName: MANUAL, source });
    },
  };
}

/** `planner` is the address of the page itself. */
export function manualPage(publish: Publish, planner = "./"): string {
  const { markdown, groups, names } = readIndex();
  for (const file of readdirSync(join(root, "docs")).filter((file) => file.endsWith(".md")))
    if (!names.includes(basename(file, ".md"))) throw new Error(`the README's index lacks ${file}`);

  const chapters = [
    chapter(CONTENTS, `# The manual\n${markdown}`, publish),
    ...names.map((name) => chapter(name, read(`docs/${name}.md`), publish)),
  ];
  const menu = groups.map(({ title, pages }) => {
    const links = pages.map(({ name, text }) => `<a href="#${name}">${text}</a>`);
    return `<h2>${title}</h2>${links.join("")}`;
  });
  const logo = asDataUrl("logo.svg", readFileSync(join(root, "www/src/logo.svg")));
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Relayplan manual</title>
<link rel="icon" href="${logo}">
<style>${manualStyle()}</style>
</head>
<body>
<header><a href="#${CONTENTS}"><img src="${logo}" alt="" width="28" height="28"> Relayplan manual</a>
<a href="#all">All on one page</a> <a href="${planner}">Open the planner</a></header>
<nav aria-label="Pages">${menu.join("")}</nav>
<main id="all">${chapters.join("\n")}</main>
</body>
</html>
`;
  for (const [, place] of html.matchAll(/<a href="#([^"]*)"/g))
    if (!html.includes(` id="${place}"`)) throw new Error(`the manual has no ${place} to link to`);
  return html;
}

/** Its headings are `page/heading`, with the heading spelt as on GitHub. */
function chapter(name: string, markdown: string, publish: Publish): string {
  const slugger = new Slugger();
  const picture = (path: string, how = publish) =>
    how(basename(path), readFileSync(join(root, "docs", path)));
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === "html") throw new Error(`${name}.md has HTML: ${token.raw}`);
    },
    renderer: {
      heading({ depth, text, tokens }) {
        const id = `${name}/${slugger.slug(text)}`;
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      image: ({ href, text }) =>
        `<img src="${picture(href)}" alt="${text.replaceAll('"', "&quot;")}">`,
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        if (href.startsWith("https://")) return `<a href="${href}" rel="noreferrer">${text}</a>`;
        // A download does not pass through the service worker, so the link holds the file.
        if (href.startsWith("pictures/"))
          return `<a download="${basename(href)}" href="${picture(href, asDataUrl)}">${text}</a>`;
        const [page, heading] = href.split("#");
        const place = [page ? basename(page, ".md") : name, heading].filter(Boolean).join("/");
        return `<a href="#${place}">${text}</a>`;
      },
    },
  });
  // What scrolls sideways on a phone must take the keyboard's focus.
  const html = marked
    .parse(markdown, { async: false })
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return `<article id="${name}">${html.replaceAll("<th></th>", "<td></td>")}</article>`;
}
