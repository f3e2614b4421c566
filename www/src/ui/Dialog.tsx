import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "./Icon.tsx";
import { IconButton } from "./IconButton.tsx";
import { ManualLink } from "./ManualLink.tsx";
import { isTopic } from "./manual-places.ts";

interface DialogProps {
  title: string;
  /** It lies over the map and is not modal, so that one which opens by itself blocks nothing. */
  isAside?: boolean;
  isWide?: boolean;
  onClose(): void;
  children: ComponentChildren;
}

export function Dialog({ title, isAside, isWide, onClose, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    if (isAside) element?.focus();
    else element?.showModal();
    return () => {
      // The opener is inert while a modal dialog is open.
      element?.close();
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, []);
  const onKeyDown = (event: KeyboardEvent) => {
    // The map's shortcuts are not for a modal dialog, and the browser closes that on Escape.
    if (!isAside) event.stopPropagation();
    else if (event.key === "Escape") onClose();
  };
  return (
    <dialog
      ref={dialog}
      open={isAside}
      tabIndex={-1}
      class={`${isAside ? "aside" : "modal"}${isWide ? " wide" : ""}`}
      aria-label={title}
      onCancel={({ target }) => target === dialog.current && onClose()}
      onKeyDown={onKeyDown}
    >
      <header>
        <h2>{title}</h2>
        {/* It is first, so that a dialog does not open with the focus on Help. */}
        <IconButton label="Close" icon="close" onClick={onClose} />
        {isTopic(title) && (
          <ManualLink to={title} class="button help">
            <Icon name="help" /> Help
          </ManualLink>
        )}
      </header>
      {children}
    </dialog>
  );
}
