/**
 * A frame that is sandboxed without `allow-forms` fires no submit event. No form here is ever sent
 * anywhere, so the page fires the event itself. Enter in a field comes as a click too.
 */
export function submitInSandbox(): void {
  if (window === top) return;
  addEventListener("click", (event) => {
    const submitter = event.target instanceof Element ? event.target.closest("button") : null;
    if (event.defaultPrevented || submitter?.type !== "submit" || !submitter.form) return;
    event.preventDefault();
    if (!submitter.form.reportValidity()) return;
    submitter.form.dispatchEvent(new SubmitEvent("submit", { submitter, cancelable: true }));
  });
}
