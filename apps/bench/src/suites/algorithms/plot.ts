// Time against size on log scales, as an SVG. It paints its own background, and follows the reader's colour scheme.
import { formatCount, formatMs } from "../../report.js";

export interface Point {
  readonly size: number;
  readonly ms: number;
}

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
  readonly exponent: number | undefined;
}

export interface Panel {
  readonly title: string;
  readonly series: readonly Series[];
}

const WIDTH = 900;
const PANEL_HEIGHT = 380;
const AREA = { left: 72, right: 560, top: 44, bottom: 330 };
const LEGEND = { left: 584, right: 884, rowHeight: 22 };

// The three lists' lengths share no divisor, so two lines differ in marker or dashes as well as in colour.
const COLOURS = [
  ["#0969da", "#58a6ff"],
  ["#bc4c00", "#f0883e"],
  ["#1a7f37", "#3fb950"],
  ["#8250df", "#bc8cff"],
  ["#cf222e", "#ff7b72"],
  ["#0e7490", "#39c5cf"],
  ["#7d6500", "#e3b341"],
];
const MARKERS = [
  "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "M-3.5-3.5h7v7h-7z",
  "M0-4.5l4.5 8h-9z",
  "M0-5l5 5l-5 5l-5-5z",
  "M0 4.5l4.5-8h-9z",
];
const DASHES = ["none", "7 3", "2 3"];

const theme = (ink: string, paper: string, grid: string, shade: 0 | 1): string =>
  `svg{color:${ink}}.paper,.hollow{fill:${paper}}.grid{stroke:${grid}}` +
  COLOURS.map((pair, index) => `.c${index}{color:${pair[shade]}}`).join("");

const STYLE =
  "text{font:13px system-ui,sans-serif;fill:currentColor}.title{font-size:15px;font-weight:600}" +
  ".line{fill:none;stroke:currentColor}.marker{fill:currentColor;stroke:currentColor;stroke-width:1.5}" +
  `${theme("#1f2328", "#fff", "#d8dee4", 0)}@media(prefers-color-scheme:dark){${theme("#e6edf3", "#0d1117", "#30363d", 1)}}`;

type Spot = readonly [x: number, y: number];

const text = ([x, y]: Spot, words: string, attributes: string = ""): string =>
  `<text x="${x}" y="${y}" ${attributes}>${words.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;

/** The line of the series at `place` in its panel. The first is drawn heavier, in the colour of the text. */
function drawLine(place: number, path: readonly Spot[], marked: readonly Spot[]): string {
  const fill = Math.floor(place / MARKERS.length) % 2 === 1 ? " hollow" : "";
  const markers = marked.map(
    ([x, y]) => `<path class="marker${fill}" transform="translate(${x} ${y})" d="${MARKERS[place % MARKERS.length]}"/>`,
  );
  const stroke = `stroke-width="${place === 0 ? 3 : 1.5}" stroke-dasharray="${DASHES[place % DASHES.length]}"`;
  const colour = place === 0 ? "" : ` class="c${(place - 1) % COLOURS.length}"`;
  return `<g${colour}><polyline class="line" ${stroke} points="${path.join(" ")}"/>${markers.join("")}</g>`;
}

/** A log scale over whole powers of ten that covers `values`, from the pixel `start` to `end`. */
function logScale(
  values: readonly number[],
  start: number,
  end: number,
): { ticks: number[]; at(value: number): number } {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  return {
    ticks: Array.from({ length: high - low + 1 }, (_, step) => 10 ** (low + step)),
    at: (value) => Math.round(10 * (start + ((end - start) * (Math.log10(value) - low)) / (high - low))) / 10,
  };
}

/** Slowest first, as the lines lie: by the size that they reach, and then by their time there. */
function drawLegend(series: readonly Series[]): string[] {
  const end = ({ points }: Series): Point => points.at(-1) ?? { size: 0, ms: 0 };
  const ordered = [...series].sort((a, b) => end(a).size - end(b).size || end(b).ms - end(a).ms);
  const rowHeight = Math.min(LEGEND.rowHeight, (PANEL_HEIGHT - AREA.top) / (series.length + 1));
  return [
    text([LEGEND.right, AREA.top], "exponent", 'text-anchor="end"'),
    ...ordered.flatMap((one, row) => {
      const y = Math.round(AREA.top + (row + 1) * rowHeight);
      const sample = (x: number): Spot => [LEGEND.left + x, y - 4];
      return [
        drawLine(series.indexOf(one), [sample(0), sample(40)], [sample(20)]),
        text([LEGEND.left + 48, y], one.name),
        text([LEGEND.right, y], one.exponent?.toFixed(1) ?? "-", 'text-anchor="end"'),
      ];
    }),
  ];
}

function drawPanel({ title, series }: Panel, all: readonly Point[]): string[] {
  const { left, right, top, bottom } = AREA;
  const across = logScale(
    all.map(({ size }) => size),
    left,
    right,
  );
  const up = logScale(
    all.map(({ ms }) => ms),
    bottom,
    top,
  );
  return [
    text([16, 24], title, 'class="title"'),
    ...across.ticks.flatMap((size) => [
      `<path class="grid" d="M${across.at(size)} ${top}V${bottom}"/>`,
      text([across.at(size), bottom + 18], formatCount(size), 'text-anchor="middle"'),
    ]),
    ...up.ticks.flatMap((ms) => [
      `<path class="grid" d="M${left} ${up.at(ms)}H${right}"/>`,
      text([left - 8, up.at(ms) + 4], formatMs(ms), 'text-anchor="end"'),
    ]),
    text([(left + right) / 2, bottom + 36], "jobs", 'text-anchor="middle"'),
    ...series.map(({ points }, place) => {
      const spots = points.map(({ size, ms }): Spot => [across.at(size), up.at(ms)]);
      return drawLine(place, spots, spots);
    }),
    ...drawLegend(series),
  ];
}

/** The panels one below another, on the same scales. */
export function drawPlot(panels: readonly Panel[]): string {
  const all = panels.flatMap(({ series }) => series.flatMap(({ points }) => points));
  const height = PANEL_HEIGHT * panels.length;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}">`,
    "<title>Each algorithm's time against the number of jobs, on log scales</title>",
    `<style>${STYLE}</style>`,
    `<rect class="paper" width="${WIDTH}" height="${height}"/>`,
    ...panels.flatMap((panel, place) => [
      `<g transform="translate(0 ${place * PANEL_HEIGHT})">`,
      ...drawPanel(panel, all),
      "</g>",
    ]),
    "</svg>\n",
  ].join("\n");
}
