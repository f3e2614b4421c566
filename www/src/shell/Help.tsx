import { openStep } from "../plan/steps/Step.tsx";
import { address, workspace } from "../state/address.ts";
import { Icon } from "../ui/Icon.tsx";
import { ManualLink } from "../ui/ManualLink.tsx";
import { isTopic, type Topic } from "../ui/manual-places.ts";

function topicInView(isOwnProject: boolean): Topic {
  const { view, beat } = address.value;
  // Whoever is still looking at an example wants the walk-throughs.
  if (workspace.value === "plan") return (isOwnProject && openStep.value) || "contents";
  if (beat !== undefined) return "puzzles";
  if (isTopic(view)) return view;
  return workspace.value === "check" ? "failures" : "lessons";
}

export const Help = ({ isOwnProject }: { isOwnProject: boolean }) => (
  <ManualLink to={topicInView(isOwnProject)} class="button shrinks">
    <Icon name="help" />
    <span>Help</span>
  </ManualLink>
);
