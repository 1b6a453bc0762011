// The CPLEX LP format, kept to what its readers agree on: ASCII, short lines, and no constant in the objective.

/** Some readers take no line of more than 255 characters. */
const LINE_WIDTH = 120;
/** Lines are joined this many at a time, so that a large file never exists as millions of small strings. */
const LINES_PER_CHUNK = 1024;

/** The sections of a file. `objective` and `constraints` are made by `row`. */
export interface Programme {
  readonly comments: Iterable<string>;
  /** What is minimised. */
  readonly objective: string;
  readonly constraints: Iterable<string>;
  /** A variable without a bound goes from 0 upwards. */
  readonly bounds?: Iterable<string>;
  readonly binaries?: Iterable<string>;
  readonly integers?: Iterable<string>;
}

/** `words` on as few lines as they fit. Each line is indented, so that none can be taken for a section's name. */
function wrap(words: Iterable<string>): string {
  const lines: string[] = [];
  let line = [""];
  let width = 0;
  for (const word of words) {
    if (width + 1 + word.length > LINE_WIDTH) {
      lines.push(line.join(" "));
      line = [" "];
      width = 1;
    }
    line.push(word);
    width += 1 + word.length;
  }
  lines.push(line.join(" "));
  return lines.join("\n");
}

/** One summand with its sign. The coefficient is written as the decimal that it stands for. */
export function term(coefficient: number, variable: string): string {
  const size = Math.abs(coefficient);
  return `${coefficient < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${variable}`;
}

/** A named sum of one or more terms. With a `relation` such as `"<= 5"` it is a constraint. */
export function row(name: string, terms: readonly string[], relation?: string): string {
  const words = [`${name}:`, ...terms];
  if (words[1].startsWith("+ ")) words[1] = words[1].slice(2);
  if (relation !== undefined) words.push(relation);
  return wrap(words);
}

export function writeProgramme(programme: Programme): string {
  const { comments, objective, constraints, bounds = [], binaries = [], integers = [] } = programme;
  const chunks: string[] = [];
  let lines: string[] = [];
  const write = (line: string): void => {
    if (lines.length === LINES_PER_CHUNK) {
      chunks.push(lines.join("\n"));
      lines = [];
    }
    lines.push(line);
  };
  const writeSection = (title: string, entries: Iterable<string>): void => {
    let count = 0;
    for (const entry of entries) {
      if (entry === "") continue;
      if (count++ === 0) write(title);
      write(entry);
    }
  };
  for (const comment of comments) write(`\\ ${comment}`);
  writeSection("Minimize", [objective]);
  writeSection("Subject To", constraints);
  writeSection("Bounds", bounds);
  writeSection("Binary", [wrap(binaries)]);
  writeSection("General", [wrap(integers)]);
  return [...chunks, ...lines, "End\n"].join("\n");
}
