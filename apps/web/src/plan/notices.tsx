import type { VNode } from "preact";
import { formatCount } from "../format.js";
import type { Change, PlanState, Reading, Refusal } from "../store/messages.js";
import { Button } from "../ui/button.js";
import { Notice } from "../ui/notice.js";
import { ColumnFields, IgnoreFields, optionFields } from "./reading-fields.js";
import { OBJECTIVE_NAMES } from "./settings-cards.js";
import { send } from "./store-client.js";

export function UndoButton({ disabled = false }: { disabled?: boolean }): VNode {
  return (
    <Button icon="undo" disabled={disabled} onClick={() => send({ type: "undo" })}>
      Undo
    </Button>
  );
}

/** A file that was not opened, with the controls that could settle it. Those that were used stay, to be corrected. */
export function RefusalNotice({ refusal: { file, message, options } }: { refusal: Refusal }): VNode {
  const props = { file, onChange: (reading: Reading): void => send({ type: "retry", reading }) };
  const isWanted = (option: string): boolean =>
    options.includes(option) || option in file.reading || (option === "sheet" && file.sheets.length > 1);
  const fields = Object.entries(optionFields(props)).filter(([option]) => isWanted(option));
  return (
    <Notice
      tone="error"
      message={message}
      title="That file was not opened. Your jobs are as they were."
      action={<Button icon="close" look="quiet" label="Dismiss" onClick={() => send({ type: "dismiss" })} />}
    >
      {fields.length > 0 && <div class="fields">{fields.map(([, field]) => field)}</div>}
      {file.headings.length > 1 && (
        <details open={isWanted("columns") || isWanted("ignore")}>
          <summary>
            Its columns <code>--columns</code>
          </summary>
          <ColumnFields {...props} />
          <IgnoreFields {...props} />
        </details>
      )}
    </Notice>
  );
}

function Names({ names, count }: Change["gains"]): VNode {
  return (
    <ul class="names">
      {names.map((name, place) => (
        <li key={place}>{name}</li>
      ))}
      {count > names.length && <li>and {formatCount(count - names.length)} more</li>}
    </ul>
  );
}

/** What gave way for a job that was made required, and what that cost. */
export function ChangeNotice({ plan, change }: { plan: PlanState; change: Change }): VNode {
  const { name, before, after, extra, proven, givesWay, gains } = change;
  const measure = OBJECTIVE_NAMES[plan.objective].toLowerCase();
  return (
    <Notice tone="info" title={`“${name}” is now on time.`} action={<UndoButton />}>
      <dl class="facts">
        <dt>It cost</dt>
        <dd>
          <b>{extra ? `${extra} more` : "Nothing more"}</b>: {measure}{" "}
          {before === after ? `stayed at ${after}` : `went from ${before} to ${after}`}.
          {!proven && " The plans are not both proven optimal, so the true difference may be another."}
        </dd>
        <dt>Gave way</dt>
        <dd>{givesWay.count > 0 ? <Names {...givesWay} /> : "No job"}</dd>
        {gains.count > 0 && (
          <>
            <dt>Also on time</dt>
            <dd>
              <Names {...gains} />
            </dd>
          </>
        )}
      </dl>
    </Notice>
  );
}
