// Where the single file starts. It is the page or, with `?manual`, the manual.

import { unpack } from "./engine/inline.ts";

async function showManual(): Promise<void> {
  const manual = new DOMParser().parseFromString(await unpack("manual").text(), "text/html");
  document.documentElement.replaceWith(manual.documentElement);
  // The heading that the address names was not there when the browser looked for it.
  if (location.hash) location.replace(location.hash);
}

void (new URLSearchParams(location.search).has("manual") ? showManual() : import("./main.tsx"));
