import type { ComponentChildren, VNode } from "preact";
import { formatMs } from "../format.js";
import type { JobsState, PlanState } from "../store/messages.js";
import { Button } from "../ui/button.js";
import { Icon } from "../ui/icon.js";
import { Downloads } from "./downloads.js";
import { OBJECTIVE_NAMES } from "./settings-cards.js";
import { send } from "./store-client.js";

function Figure({ name, value, children }: { name: string; value: ComponentChildren; children: string }): VNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd class="figure">{value}</dd>
      <dd class="hint">{children}</dd>
    </div>
  );
}

/** Rounded up, so that it never claims more than is proven. */
function gapText({ summary: { cost, lowerBound } }: PlanState): string {
  const percent = (100 * (cost - lowerBound)) / cost;
  const scale = percent < 1 ? 100 : 10;
  return `${Math.ceil(percent * scale) / scale}% off at most`;
}

function savingText({ summary: { cost, dueDateOrderCost, savedPercent } }: PlanState): string {
  if (cost >= dueDateOrderCost) return "None";
  return savedPercent === 0 ? "Under 1%" : `${savedPercent}%`;
}

interface Props {
  readonly jobs: JobsState;
  readonly plan: PlanState;
  readonly isSearching: boolean;
}

export function SummaryCard({ jobs, plan, isSearching }: Props): VNode {
  const { summary, isOptimal, algorithm } = plan;
  const proof = (
    <span class={isOptimal ? "good" : undefined}>
      {isOptimal && <Icon name="check" />}
      {isOptimal ? "Optimal" : gapText(plan)}
    </span>
  );
  return (
    <section class="card summary" aria-label="Summary">
      <header>
        <h2 aria-live="polite">{summary.headline}</h2>
        <Downloads fileName={jobs.name} disabled={!plan.isCurrent} />
      </header>
      <dl class="figures">
        <Figure name={OBJECTIVE_NAMES[plan.objective]} value={plan.costText}>
          {`After ${plan.timeMs < 1 ? "under 1 ms" : formatMs(plan.timeMs)} of ${algorithm === "auto" ? "automatic search" : algorithm}.`}
        </Figure>
        <Figure name="Proof" value={proof}>
          {summary.proofText}
        </Figure>
        <Figure name="Saving over due-date order" value={savingText(plan)}>
          {summary.savingText}
        </Figure>
      </dl>
      {!isOptimal && !isSearching && (
        <p class="aside">
          {plan.wasStopped
            ? "You stopped the search. This is its best plan."
            : `The search ended without a proof. ${jobs.settings.resolution ? "Finer rounding or a" : "A"} higher time limit may close the gap.`}
          {plan.wasStopped && <Button onClick={() => send({ type: "again" })}>Search again</Button>}
        </p>
      )}
      <div class="reading">
        <p class="hint">{jobs.sentences.join(" ")}</p>
        {jobs.notes.map((note) => (
          <p key={note} class="note">
            <b>Note:</b> {note}
          </p>
        ))}
      </div>
    </section>
  );
}
