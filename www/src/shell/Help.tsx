import { openStep } from "../plan/steps/Step.tsx";
import { openProject } from "../projects/autosave.ts";
import { address, workspace } from "../state/address.ts";
import { Icon } from "../ui/Icon.tsx";
import { ManualLink } from "../ui/ManualLink.tsx";
import { isTopic, type Topic } from "../ui/manual-places.ts";

function topicInView(): Topic {
  const { view, beat } = address.value;
  // Whoever is still looking at an example wants the walk-throughs.
  if (workspace.value === "plan")
    return (openProject.value.isStored && openStep.value) || "contents";
  if (beat !== undefined) return "puzzles";
  if (isTopic(view)) return view;
  return workspace.value === "check" ? "failures" : "lessons";
}

export const Help = () => (
  <ManualLink to={topicInView()} class="button shrinks">
    <Icon name="help" />
    <span>Help</span>
  </ManualLink>
);
