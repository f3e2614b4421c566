import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";

/** Comlink's own adapter takes every kind of event for a message, so a crash would go unheard. */
export function endpointOf(port: Worker | MessagePort): Endpoint {
  const handlers = new WeakMap<object, (data: unknown) => void>();
  return {
    postMessage: (message) => port.postMessage(message),
    addEventListener(type, listener) {
      const handler = (data: unknown) =>
        (listener as EventListener)(new MessageEvent(type, { data }));
      handlers.set(listener, handler);
      port.on(type, handler);
    },
    removeEventListener(type, listener) {
      const handler = handlers.get(listener);
      if (handler) port.off(type, handler);
    },
  };
}
