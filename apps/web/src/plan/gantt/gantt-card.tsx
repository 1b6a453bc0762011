import type { TargetedKeyboardEvent, TargetedMouseEvent, TargetedPointerEvent, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { formatCount } from "../../format.js";
import type { JobsState, PlanState } from "../../store/messages.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Icon } from "../../ui/icon.js";
import { useLatest } from "../../ui/use-latest.js";
import { useWidth } from "../../ui/use-width.js";
import { ask } from "../store-client.js";
import { Axis, type Drawn, Lanes, laneHeightOf, MARGIN, titleAt } from "./drawing.js";
import { leastSpan, panned, WHOLE, type Zoom, zoomed } from "./zoom.js";

/** In pixels. A taller chart scrolls. */
const TALLEST = 640;
const SPARE_LANES = 3;
const PAN_STEP = 0.2;
const PIXELS_TO_DOUBLE = 140;

function Legend({ jobs: { calendar, unit } }: { jobs: JobsState }): VNode {
  return (
    <ul class="legend">
      <li>
        <i class="swatch" /> On time
      </li>
      <li>
        <i class="swatch tardy" /> Tardy, drawn after the on-time work
      </li>
      <li>
        <i class="swatch due" /> Due date
      </li>
      <li class="axis-name">{calendar ? `Working time, ${calendar.timezone}` : `Time${unit ? ` in ${unit}` : ""}`}</li>
    </ul>
  );
}

export function GanttCard({ jobs, plan }: { jobs: JobsState; plan: PlanState }): VNode {
  const [plot, outerWidth] = useWidth<HTMLDivElement>();
  const [zoom, setZoom] = useState(WHOLE);
  const [scrollTop, setScrollTop] = useState(0);
  const [pointedAt, setPointedAt] = useState<string>();
  const draggedFrom = useRef<number | undefined>(undefined);
  const width = outerWidth - 2 * MARGIN;
  const laneHeight = laneHeightOf(plan.hasJobLanes);
  const firstLane = Math.floor(scrollTop / laneHeight);
  const question = [plan.id, width, zoom.from, zoom.span, firstLane].join();
  const view = useLatest(question, async (): Promise<Drawn | undefined> => {
    if (width <= 0) return undefined;
    const inView = { width, from: zoom.from * plan.extent, to: (zoom.from + zoom.span) * plan.extent };
    const found = await ask("gantt", inView, firstLane - SPARE_LANES, firstLane + TALLEST / laneHeight + SPARE_LANES);
    return found && { ...found, width, byJob: plan.hasJobLanes };
  });

  const least = leastSpan(jobs.count);
  const magnify = (factor: number, anchor = 0.5): void => setZoom((own: Zoom) => zoomed(own, factor, anchor, least));
  const pan = (step: number): void => setZoom((own: Zoom) => panned(own, step));
  const pointOf = ({ clientX, clientY, currentTarget }: TargetedMouseEvent<HTMLElement>): [number, number] => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const anchorOf = (event: TargetedMouseEvent<HTMLElement>): number => (pointOf(event)[0] - MARGIN) / width;
  const onPointer = (event: TargetedPointerEvent<HTMLElement>): void => {
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    else if (draggedFrom.current !== undefined && event.buttons === 1)
      pan((draggedFrom.current - event.clientX) / width);
    draggedFrom.current = event.buttons === 1 ? event.clientX : undefined;
    setPointedAt(view && titleAt(view, ...pointOf(event)));
  };
  const keys: Record<string, (() => void) | undefined> = {
    "+": () => magnify(2),
    "=": () => magnify(2),
    "-": () => magnify(0.5),
    "0": () => setZoom(WHOLE),
    ArrowLeft: () => pan(-PAN_STEP),
    ArrowRight: () => pan(PAN_STEP),
  };
  const onKeyDown = (event: TargetedKeyboardEvent<HTMLElement>): void => {
    const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
    if (act) event.preventDefault();
    act?.();
  };

  const isWhole = zoom.span === 1;
  const tools = (
    <>
      <output aria-label="Zoom">{formatCount(Math.round(100 / zoom.span))}%</output>
      <Button icon="minus" label="Zoom out" disabled={isWhole} onClick={() => magnify(0.5)} />
      <Button icon="plus" label="Zoom in" disabled={zoom.span <= least} onClick={() => magnify(2)} />
      <Button disabled={isWhole} onClick={() => setZoom(WHOLE)}>
        Fit
      </Button>
    </>
  );
  return (
    <Card title="Gantt chart" tools={tools}>
      <div
        class={`gantt ${isWhole ? "" : "zoomed"} ${plan.hasJobLanes ? "by-job" : ""}`}
        role="application"
        aria-label="Gantt chart. Plus and minus zoom, and the arrows move. The table below has the same plan."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the chart is zoomed and moved by keys.
        tabIndex={0}
        style={{ maxHeight: `${TALLEST}px`, "--lane": `${laneHeight}px` }}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
      >
        <div class="axis" />
        <div class="axis" ref={plot}>
          {view && <Axis view={view} />}
        </div>
        <ul class="lane-names">
          {view?.lanes.map(({ label, tardy }, place) => (
            <li key={place} class={tardy ? "tardy" : undefined} title={label}>
              <span>{label}</span>
              {tardy && <Icon name="warning" />}
            </li>
          ))}
        </ul>
        <div
          class="lanes"
          aria-hidden="true"
          onPointerDown={onPointer}
          onPointerMove={onPointer}
          onPointerLeave={({ pointerType }) => pointerType === "mouse" && setPointedAt(undefined)}
          onDblClick={(event) => magnify(2, anchorOf(event))}
          onWheel={(event) => {
            // A pinch on a touchpad comes as a wheel with Ctrl. A plain wheel is left to scroll the page.
            if (event.ctrlKey || event.metaKey) magnify(2 ** (-event.deltaY / PIXELS_TO_DOUBLE), anchorOf(event));
            else if (!isWhole && Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(event.deltaX / width);
            else return;
            event.preventDefault();
          }}
        >
          {view && <Lanes view={view} />}
        </div>
      </div>
      {!isWhole && (
        <input
          type="range"
          aria-label="Position in the chart"
          max={1000}
          value={Math.round((1000 * zoom.from) / (1 - zoom.span))}
          onInput={({ currentTarget }) =>
            setZoom({ ...zoom, from: (currentTarget.valueAsNumber / 1000) * (1 - zoom.span) })
          }
        />
      )}
      <div class="gantt-foot">
        <Legend jobs={jobs} />
        <p class={pointedAt ? "readout" : "readout hint"}>
          {pointedAt ?? "Point at a bar for its times. Zoom in with a double click, and drag to move."}
        </p>
      </div>
    </Card>
  );
}
