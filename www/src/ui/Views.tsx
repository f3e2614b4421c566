import type { ComponentType } from "preact";
import { address, placeOf, type Workspace } from "../state/address.ts";
import { Link } from "./Link.tsx";
import { Panel } from "./Panel.tsx";

export interface View {
  /** In the address. */
  name: string;
  title: string;
  Controls: ComponentType;
  /** A chart or a table, in a `Figure`. */
  Results?: ComponentType;
}

/** A workspace of several views. The address says which is open, unless one is `forced`. */
export function Views(props: { of: Workspace; title: string; views: View[]; forced?: View }) {
  const { of, title, views, forced } = props;
  const open = forced ?? views.find(({ name }) => name === address.value.view) ?? views[0];
  if (!open) return null;
  return (
    <>
      <Panel name={title}>
        {!forced && (
          <nav class="tabs" aria-label="Views">
            {views.map((view) => (
              <Link key={view.name} to={placeOf(of, view.name)} aria-current={view === open}>
                {view.title}
              </Link>
            ))}
          </nav>
        )}
        <div class="view" key={open.name}>
          <open.Controls />
        </div>
      </Panel>
      {open.Results && <open.Results />}
    </>
  );
}
