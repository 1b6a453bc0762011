// The CPLEX LP format, kept to what its readers agree on: ASCII, short lines, and no constant in the objective.

/** Some readers take no line of more than 255 characters. */
const LINE_WIDTH = 120;

/** The sections of a file, each as the lines that the functions below make. */
export interface Programme {
  readonly comments: readonly string[];
  /** What is minimised. */
  readonly objective: string;
  readonly constraints: readonly string[];
  /** A variable without a bound goes from 0 upwards. */
  readonly bounds: readonly string[];
  readonly binaries?: readonly string[];
  readonly integers?: readonly string[];
}

/** `words` on as few lines as they fit. Each line is indented, so that none can be taken for a section's name. */
function wrap(words: readonly string[]): string {
  const lines: string[] = [];
  let first = 0;
  let width = 0;
  for (const [place, word] of words.entries()) {
    if (place > first && width + 1 + word.length > LINE_WIDTH) {
      lines.push(words.slice(first, place).join(" "));
      first = place;
      width = 1;
    }
    width += 1 + word.length;
  }
  lines.push(words.slice(first).join(" "));
  return ` ${lines.join("\n  ")}`;
}

/** One summand with its sign. The coefficient is written as the decimal that it stands for. */
export function term(coefficient: number, variable: string): string {
  const size = Math.abs(coefficient);
  return `${coefficient < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${variable}`;
}

/** A named sum of one or more terms. With a `relation` such as `"<= 5"` it is a constraint. */
export function row(name: string, terms: readonly string[], relation?: string): string {
  const words = [`${name}:`, terms[0].replace(/^\+ /, "")].concat(terms.slice(1));
  return wrap(relation === undefined ? words : words.concat(relation));
}

export function writeProgramme({ comments, objective, constraints, bounds, binaries, integers }: Programme): string {
  const section = (title: string, lines: readonly string[]): string =>
    lines.length > 0 ? `${title}\n${lines.join("\n")}\n` : "";
  const names = (list: readonly string[] = []): string[] => (list.length > 0 ? [wrap(list)] : []);
  return [
    comments.map((comment) => `\\ ${comment}\n`).join(""),
    section("Minimize", [objective]),
    section("Subject To", constraints),
    section("Bounds", bounds),
    section("Binary", names(binaries)),
    section("General", names(integers)),
    "End\n",
  ].join("");
}
