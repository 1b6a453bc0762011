import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { clamp } from "../format.js";
import { Button } from "../ui/button.js";
import { Card } from "../ui/card.js";
import { TextInput } from "../ui/text-input.js";
import { Cells } from "./cells.js";
import { type Frame, type SmallJob, traceJobs } from "./trace.js";

const FRAME_MS = 1300;
const MOST = { duration: 9, due: 40 } as const;

const FIRST_LIST: readonly SmallJob[] = [
  { name: "A", duration: 3, due: 4 },
  { name: "B", duration: 2, due: 4 },
  { name: "C", duration: 1, due: 8 },
  { name: "D", duration: 5, due: 9 },
  { name: "E", duration: 2, due: 13 },
  { name: "F", duration: 6, due: 14 },
];

const TITLES: Record<Frame["kind"], string> = {
  start: "Start",
  shift: "Shift",
  jump: "Jump",
  insert: "Insert",
  keep: "Mismatch",
  cap: "Cap",
  end: "Done",
};

function JobChip({
  job,
  isCurrent,
  onChange,
}: {
  job: SmallJob;
  isCurrent: boolean;
  onChange: (job: SmallJob) => void;
}): VNode {
  const input = (field: "duration" | "due", label: string): VNode => (
    <TextInput
      label={`${label} of job ${job.name}`}
      inputMode="numeric"
      value={String(job[field])}
      check={(text) =>
        /^[1-9]\d*$/.test(text) && Number(text) <= MOST[field]
          ? undefined
          : `Write a whole number from 1 to ${MOST[field]}.`
      }
      onCommit={(text) => onChange({ ...job, [field]: Number(text) })}
    />
  );
  return (
    <li aria-current={isCurrent ? "step" : undefined}>
      <b>Job {job.name}</b>
      <span>takes</span>
      {input("duration", "Duration")}
      <span>due</span>
      {input("due", "Due date")}
    </li>
  );
}

export function Stepper(): VNode {
  const [list, setList] = useState(FIRST_LIST);
  const [wanted, setWanted] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  const { jobs, total, greatest, frames } = useMemo(() => traceJobs(list), [list]);
  const last = frames.length - 1;
  const place = clamp(wanted, 0, last);
  const frame = frames[place];
  const bound = 2 * total + 1;

  useEffect(() => {
    if (place === last) setPlaying(false);
    const timer = isPlaying ? setTimeout(() => setWanted(place + 1), FRAME_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isPlaying, place, last]);
  const go = (next: number): void => {
    setPlaying(false);
    setWanted(next);
  };
  const toggle = (): void => {
    if (place === last) setWanted(0);
    setPlaying(!isPlaying);
  };
  const replace = (job: SmallJob): void => setList(list.map((own) => (own.name === job.name ? job : own)));

  const tools = (
    <>
      <Button icon="back" label="Previous step" disabled={place === 0} onClick={() => go(place - 1)} />
      <Button look="primary" icon={isPlaying ? "pause" : "play"} onClick={toggle}>
        {isPlaying ? "Pause" : "Play"}
      </Button>
      <Button icon="next" label="Next step" disabled={place === last} onClick={() => go(place + 1)} />
    </>
  );
  return (
    <Card title="Fischer-Wennmann, step by step" tools={tools}>
      <ol class="job-chips" aria-label="Made-up jobs, in due-date order">
        {jobs.map((job) => (
          <JobChip key={job.name} job={job} isCurrent={job === frame.job} onChange={replace} />
        ))}
      </ol>
      <Cells frame={frame} greatest={greatest} />
      <p class="caption" aria-live="polite">
        <b>{TITLES[frame.kind]}.</b> {frame.caption}
      </p>
      <div class="scrubber">
        <input
          type="range"
          aria-label="Step"
          max={last}
          value={place}
          onInput={({ currentTarget }) => go(currentTarget.valueAsNumber)}
        />
        <span class="hint">
          Step {place} of {last}
        </span>
      </div>
      <div class="tally">
        <label for="insertions">
          Insertions: <b>{frame.insertions}</b> of at most 2P + 1 = <b>{bound}</b>
        </label>
        <span>
          LCE jumps: <b>{frame.jumps}</b>
        </span>
        <progress id="insertions" max={bound} value={frame.insertions} />
        <p class="hint">
          P = {total} is the work of all the jobs. However they are chosen, the insertions never pass 2P + 1, and each
          brings only a few queries with it.
        </p>
      </div>
    </Card>
  );
}
