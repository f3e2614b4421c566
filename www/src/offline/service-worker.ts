// Serves the page's own files from a cache, one for each version. It stores nothing else.

/** Put before this script by `www/build/offline.ts`. Paths are relative to the scope. */
declare const BUILD: { version: string; entry: string; files: string[] };

// TypeScript's library for workers cannot be loaded beside the DOM's.
type Lasting = { waitUntil(work: Promise<unknown>): void };
interface Events {
  install: Lasting;
  activate: Lasting;
  message: Lasting & { data: { takeOver?: boolean; running?: string } };
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
}
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener<Type extends keyof Events>(type: Type, on: (event: Events[Type]) => void): void;
};

const { scope } = worker.registration;
/** Caches belong to a whole origin, which may host other copies of the page. */
const FAMILY = `relayplan ${scope} `;
const CACHE = FAMILY + BUILD.version;
const PAGE = "index.html";
/** The names in here change with their content. */
const HASHED = "assets/";

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => {
  if (event.data.takeOver) event.waitUntil(worker.skipWaiting());
  if (event.data.running?.startsWith(scope)) event.waitUntil(tidy(event.data.running));
});
worker.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/, "") || PAGE;
  const isOwn = BUILD.files.includes(path);
  if (!isOwn && !path.startsWith(HASHED)) return;
  // A tab that still runs an older version finds its files in that version's cache.
  const kept = caches.match(scope + path, {
    cacheName: isOwn ? CACHE : undefined,
    ignoreVary: true,
  });
  event.respondWith(kept.catch(() => undefined).then((found) => found ?? fetch(event.request)));
});

/** All of a version or none of it: a failure leaves the last one in use. */
async function install(): Promise<void> {
  const responses = await Promise.all(BUILD.files.map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(responses.map(([url, response]) => cache.put(url, response)));
}

async function download(path: string): Promise<[string, Response]> {
  const url = scope + path;
  const response = await fetch(url, { cache: path.startsWith(HASHED) ? "default" : "reload" });
  const body = await response.blob();
  // Halfway through an upload, a host has the old page, or sends a page for a missing file.
  const isRight =
    path === PAGE
      ? (await body.text()).includes(BUILD.entry)
      : path.endsWith(".html") || !body.type.startsWith("text/html");
  if (!response.ok || !isRight) throw new Error(`${url} is not of this version`);
  // A new response, since one that was redirected may not answer a navigation.
  return [url, new Response(body, { headers: response.headers })];
}

/** Drops other versions' files once the only tab left is known to run this version. */
async function tidy(script: string): Promise<void> {
  const names = await caches.keys();
  const all = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
  const tabs = all.filter(({ url }) => url.startsWith(scope));
  const { installing, waiting } = worker.registration;
  const isCurrent = BUILD.files.includes(script.slice(scope.length));
  if (tabs.length > 1 || !isCurrent || installing || waiting) return;
  const stale = names.filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
}

export {};
