import { useState } from "preact/hooks";
import { Dialog } from "../ui/Dialog.tsx";
import { onDemand } from "../ui/onDemand.tsx";

const Gallery = onDemand(async () => (await import("./Gallery.tsx")).Gallery);

export function ExamplesButton() {
  const [isOpen, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <div class="examples">
      <div class="buttons quiet">
        <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
          Examples
        </button>
      </div>
      {isOpen && (
        <Dialog title="Examples" isWide onClose={close}>
          <p class="hint">Your own work stays under Projects.</p>
          <Gallery onChosen={close} />
        </Dialog>
      )}
    </div>
  );
}
