import { dot, gridX, gridY, line, plot, type SymbolName } from "@observablehq/plot";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { formatCount, formatMs, range } from "../format.js";
import { useWidth } from "../ui/use-width.js";
import type { Lap } from "./race.js";

const SYMBOLS: readonly SymbolName[] = ["circle", "square", "triangle", "diamond", "star", "cross", "wye"];
const COLOURS = 6;

/** Seven shapes and six colours: no two of the first 42 lines have both in common. */
const colourOf = (place: number): string => `var(--series-${(place % COLOURS) + 1})`;
const symbolOf = (place: number): SymbolName => SYMBOLS[place % SYMBOLS.length];

/** The powers of ten from below the least value to above the greatest. */
const decades = (least: number, greatest: number): number[] =>
  range(Math.floor(Math.log10(least)), Math.ceil(Math.log10(greatest)) + 1).map((power) => Number(`1e${power}`));

const shortCount = (count: number): string => (count >= 1000 ? `${count / 1000}k` : String(count));

/** The mark of the line at `place`, for a legend. */
export function SeriesMark({ place }: { place: number }): VNode {
  const draw = (element: HTMLElement | null): void =>
    element?.replaceChildren(
      dot([0], { frameAnchor: "middle", x: null, y: null, r: 5, fill: colourOf(place), symbol: symbolOf(place) }).plot({
        width: 18,
        height: 18,
        margin: 0,
      }),
    );
  return <span class="series-mark" aria-hidden="true" ref={draw} />;
}

export function TimePlot({ algorithms, laps }: { algorithms: readonly string[]; laps: readonly Lap[] }): VNode {
  const [frame, width] = useWidth<HTMLDivElement>();
  useLayoutEffect(() => {
    if (width === 0) return;
    const times = laps.map(({ timeMs }) => timeMs);
    const xTicks = decades(10, 100_000);
    const yTicks = decades(Math.min(0.1, ...times), Math.max(1000, ...times));
    const series = { x: "jobs", y: "timeMs" };
    const title = ({ algorithm, jobs, timeMs }: Lap): string =>
      `${algorithm}: ${formatCount(jobs)} jobs in ${formatMs(timeMs)}`;
    const figure = plot({
      width,
      height: Math.min(440, Math.max(300, 0.55 * width)),
      marginLeft: 58,
      marginBottom: 44,
      marginTop: 30,
      ariaLabel: "Time against the number of jobs, both on log scales",
      style: { fontFamily: "inherit", fontSize: "12px", overflow: "visible" },
      x: {
        type: "log",
        domain: [10, 160_000],
        ticks: xTicks,
        tickFormat: shortCount,
        tickSize: 0,
        label: "Jobs (log scale)",
      },
      y: {
        type: "log",
        domain: [yTicks[0], yTicks[yTicks.length - 1]],
        ticks: yTicks,
        tickFormat: formatMs,
        tickSize: 0,
        label: "Time (log scale)",
      },
      color: { domain: algorithms, range: algorithms.map((_, place) => colourOf(place)) },
      symbol: { domain: algorithms, range: algorithms.map((_, place) => symbolOf(place)) },
      marks: [
        gridX(xTicks, { strokeOpacity: 0.2 }),
        gridY(yTicks, { strokeOpacity: 0.2 }),
        line(laps, { ...series, z: "algorithm", stroke: "algorithm", strokeWidth: 2 }),
        dot(laps, { ...series, fill: "algorithm", symbol: "algorithm", r: 4, title }),
      ],
    });
    frame.current?.replaceChildren(figure);
  }, [algorithms, laps, width, frame]);
  return <div class="time-plot" ref={frame} />;
}
