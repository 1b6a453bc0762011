import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatCount } from "../format.js";
import type { JobsState, PlanState, Queries } from "../store/messages.js";
import { Button } from "../ui/button.js";
import { Card } from "../ui/card.js";
import { Icon } from "../ui/icon.js";
import { type Column, VirtualTable } from "../ui/virtual-table.js";
import { ask, send } from "./store-client.js";

type Row = ReturnType<Queries["planRows"]>[number];

function columnsOf({ id, calendar, unit, columns }: JobsState, plan: PlanState, isTardy: boolean): Column<Row>[] {
  const time = (heading: string, key: "start" | "end" | "due"): Column<Row> => ({
    heading,
    width: 100,
    look: calendar ? undefined : "number",
    cell: (row) => row[key],
  });
  const require = ({ row, name }: Row): VNode => (
    <Button
      icon="pin"
      label={`Require ${name}`}
      onClick={() => send({ type: "require", file: id, row, required: true })}
    >
      Require
    </Button>
  );
  const name = (row: Row): VNode => (
    <span title={row.name}>
      {row.required && (
        <span class="pinned" role="img" aria-label="Required" title="Required">
          <Icon name="pin" />
        </span>
      )}
      {row.name}
    </span>
  );
  const all: (Column<Row> | false)[] = [
    isTardy && { heading: "Insist", width: 106, look: "action", cell: require },
    !isTardy && plan.machines > 1 && { heading: "Machine", width: 84, cell: (row) => row.machine },
    { heading: "Job", width: 120, look: "wide", cell: name },
    { heading: unit ? `Duration (${unit})` : "Duration", width: 88, look: "number", cell: (row) => row.duration },
    !isTardy && time("Start", "start"),
    !isTardy && time("End", "end"),
    time("Due", "due"),
    columns.weight !== undefined && { heading: "Weight", width: 96, look: "number", cell: (row) => row.weight },
  ];
  return all.filter((column) => column !== false);
}

/** The tardy jobs, each of which can be insisted on, or else the others in running order. */
export function PlanTable({ jobs, plan }: { jobs: JobsState; plan: PlanState }): VNode {
  const [wantsTardy, setWantsTardy] = useState(true);
  const isTardy = wantsTardy && plan.tardy > 0;
  const [first, count] = isTardy ? [plan.onTime, plan.tardy] : [0, plan.onTime];
  const title = isTardy ? "Tardy jobs" : "Running order";
  const tabs = (
    <div class="segments">
      <button type="button" aria-pressed={isTardy} disabled={plan.tardy === 0} onClick={() => setWantsTardy(true)}>
        Tardy <span>{formatCount(plan.tardy)}</span>
      </button>
      <button type="button" aria-pressed={!isTardy} onClick={() => setWantsTardy(false)}>
        On time <span>{formatCount(plan.onTime)}</span>
      </button>
    </div>
  );
  return (
    <Card title={title} tools={tabs}>
      {isTardy && <p class="hint">Must one of these be on time? Require it, and see what gives way.</p>}
      <VirtualTable
        key={title}
        label={title}
        count={count}
        revision={plan.id}
        columns={columnsOf(jobs, plan, isTardy)}
        load={(from, to) => ask("planRows", first + from, first + to)}
      />
    </Card>
  );
}
