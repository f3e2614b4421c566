import { signal } from "@preact/signals";
import type { ComponentType } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Problem } from "./Problem.tsx";

const FAILED = "This view could not be downloaded. Check the connection, then reload the page.";

/** A component whose code is fetched when it is first shown. */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  const state = signal<{ Loaded?: ComponentType<Props>; error?: string }>({});
  const settle = (outcome: typeof state.value) => {
    state.value = outcome;
  };
  return (props: Props) => {
    useLayoutEffect(() => {
      load().then(
        (Loaded) => settle({ Loaded }),
        () => settle({ error: FAILED }),
      );
    }, []);
    const { Loaded, error } = state.value;
    if (Loaded) return <Loaded {...props} />;
    return (
      <section class="awaited" aria-busy={!error}>
        {error ? <Problem text={error} /> : <p class="hint">Loading…</p>}
      </section>
    );
  };
}
