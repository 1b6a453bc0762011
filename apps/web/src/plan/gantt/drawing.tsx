import type { GanttLane, GanttView } from "@tardy/job-files";
import type { VNode } from "preact";

const LANE_HEIGHT = 28;
/** Room at each end of the axis for half a due mark. */
export const MARGIN = 7;

const CHARACTER_WIDTH = 6.6;
/** A label of the axis can be all digits, which are wider than most letters. */
const DIGIT_WIDTH = 7.4;
const LEAST_LABELLED = 44;

const px = (value: number): number => Math.round(10 * value) / 10;

function fit(text: string, width: number): string {
  const room = Math.floor((width - 10) / CHARACTER_WIDTH);
  const letters = [...text];
  return letters.length <= room ? text : `${letters.slice(0, room - 1).join("")}…`;
}

/** All bars of a lane are one path, and so are its due marks, however many there are. */
function Lane({ lane, top, height, isJob }: { lane: GanttLane; top: number; height: number; isJob: boolean }): VNode {
  const { bars, dues, tardy } = lane;
  const [barTop, barHeight] = [5, isJob ? height - 10 : height - 20];
  const dueY = isJob ? height / 2 : height - 9;
  const boxes = bars.map(({ x, width }) => {
    const drawn = px(width > 6 ? width - 1 : Math.max(1, width + 0.4));
    return `M${px(x)} ${barTop}h${drawn}v${barHeight}h${-drawn}z`;
  });
  const size = isJob ? 6 : 4;
  const marks = dues.map(({ x }) => `M${px(x)} ${dueY - size}l${size} ${size} ${-size} ${size} ${-size} ${-size}z`);
  const labelled = isJob ? [] : bars.filter(({ width }) => width >= LEAST_LABELLED);
  return (
    <g class={tardy ? "lane tardy" : "lane"} transform={`translate(${MARGIN} ${top})`}>
      {isJob && bars[0] && dues[0] && <path class="slack" d={`M${dues[0].x} ${dueY}H${bars[0].x + bars[0].width}`} />}
      <path class="bars" d={boxes.join("")} />
      <path class="dues" d={marks.join("")} />
      {labelled.map(({ x, width, index, label }) => (
        <text key={index} x={px(x + 5)} y={barTop + barHeight / 2 + 4}>
          {fit(label, width)}
        </text>
      ))}
    </g>
  );
}

export interface Drawn extends GanttView {
  readonly width: number;
  /** Whether each lane is one job. */
  readonly byJob: boolean;
}

export const laneHeightOf = (byJob: boolean): number => (byJob ? LANE_HEIGHT : LANE_HEIGHT + 18);

export function Axis({ view: { ticks, width } }: { view: Drawn }): VNode {
  // A label that would pass the right edge is moved in, and is left out if it then meets the one before.
  const labels = ticks.map(({ x, label }) => {
    const digits = label.replace(/\D/g, "").length;
    const length = DIGIT_WIDTH * digits + CHARACTER_WIDTH * (label.length - digits);
    const left = Math.max(0, Math.min(x + MARGIN, width + 2 * MARGIN - length));
    return { left, right: left + length, label };
  });
  const fitting = labels.filter(({ left }, place) => place === 0 || left > labels[place - 1].right + MARGIN);
  return (
    <svg width={width + 2 * MARGIN} height="26" aria-hidden="true">
      {fitting.map(({ left, label }) => (
        <text key={left} x={px(left)} y="17">
          {label}
        </text>
      ))}
    </svg>
  );
}

export function Lanes({ view }: { view: Drawn }): VNode {
  const { lanes, ticks, width, byJob } = view;
  const laneHeight = laneHeightOf(byJob);
  const height = lanes.length * laneHeight;
  return (
    <svg width={width + 2 * MARGIN} height={height} aria-hidden="true">
      <defs>
        <pattern id="stripes" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <rect class="ground" width="7" height="7" />
          <rect class="stripe" width="2.5" height="7" />
        </pattern>
      </defs>
      <path class="grid" d={ticks.map(({ x }) => `M${Math.round(x + MARGIN) + 0.5} 0V${height}`).join("")} />
      {lanes.map((lane, place) => (
        <Lane key={place} lane={lane} top={place * laneHeight} height={laneHeight} isJob={byJob} />
      ))}
    </svg>
  );
}

/** The sentence for whatever is drawn at a point. */
export function titleAt(view: Drawn, x: number, y: number): string | undefined {
  const laneHeight = laneHeightOf(view.byJob);
  const lane: GanttLane | undefined = view.lanes[Math.floor(y / laneHeight)];
  const at = x - MARGIN;
  const due = lane?.dues.find((own) => Math.abs(own.x - at) <= 4);
  const bar = lane?.bars.find((own) => view.byJob || (own.x <= at && at <= own.x + own.width));
  const isOnMarks = view.byJob || y % laneHeight > laneHeight - 15;
  return (isOnMarks ? (due ?? bar) : bar)?.title;
}
