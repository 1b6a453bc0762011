// Which algorithm is fastest on which kind of list, and whether `auto` keeps up with it.
import { algorithms, algorithmsFor } from "@tardy/scheduling";
import { formatMs, formatSpeedUp, printTable } from "../../report.js";
import { type Attempt, attempt, isProof, Optima } from "./attempt.js";
import { KINDS, type Kind } from "./kinds.js";

/** Every algorithm gets the first limit. Only if none finishes do they all get the next. */
const TIME_LIMITS_MS = [150, 1000, 6000];
/** A named algorithm beats `auto` if it is faster by both this factor and this time. Less than that is noise. */
const CLEAR_LEAD = { factor: 1.25, ms: 2 };

interface Finisher {
  readonly name: string;
  readonly ms: number;
}

/** The named algorithms that finish, fastest first, and what `auto` does. */
function race({ name: list, jobs, ...problem }: Kind, optima: Optima): { finishers: Finisher[]; auto: Attempt } {
  const given = jobs();
  const run = (algorithm: string, timeLimitMs: number): Attempt => {
    const outcome = attempt(given, { ...problem, algorithm, timeLimitMs });
    if (isProof(outcome)) optima.check(list, algorithm, outcome);
    return outcome;
  };
  const auto = run("auto", Math.max(...TIME_LIMITS_MS));
  const finishers: Finisher[] = [];
  for (const limitMs of TIME_LIMITS_MS) {
    for (const { name } of algorithmsFor(given, problem)) {
      // A run that is cut off at twice the leader's time could not have won, even after a warm-up.
      const outcome = run(name, Math.min(limitMs, ...finishers.map(({ ms }) => Math.max(2 * ms, TIME_LIMITS_MS[0]))));
      if (isProof(outcome)) finishers.push({ name, ms: outcome.ms });
    }
    if (finishers.some(({ ms }) => ms < limitMs / 2)) break;
    if (limitMs < Math.max(...TIME_LIMITS_MS)) finishers.length = 0;
  }
  return { finishers: finishers.sort((a, b) => a.ms - b.ms), auto };
}

function judge(auto: Attempt, fastest: Finisher | undefined): string {
  if (!fastest) return "-";
  if (!isProof(auto)) return "BEATEN";
  const beaten = auto.ms > CLEAR_LEAD.factor * fastest.ms && auto.ms > CLEAR_LEAD.ms + fastest.ms;
  return `${formatSpeedUp(auto.ms, fastest.ms)}${beaten ? " BEATEN" : ""}`;
}

export function measureWinners(): void {
  const optima = new Optima();
  const winners = new Set<string>();
  const show = (finisher: Finisher | undefined): string =>
    finisher ? `${finisher.name}, ${formatMs(finisher.ms)}` : "-";
  const rows = KINDS.map((kind) => {
    const { finishers, auto } = race(kind, optima);
    const fastest = finishers.at(0);
    if (fastest) winners.add(fastest.name);
    const autoTime = isProof(auto) ? formatMs(auto.ms) : "no proof";
    return [kind.name, show(fastest), show(finishers.at(1)), autoTime, judge(auto, fastest)];
  });
  printTable("Who wins where", ["list", "fastest by name", "next, if close", "auto", "auto's speed-up"], rows);
  const others = algorithms.map(({ name }) => name).filter((name) => !winners.has(name));
  console.log(`Fastest on none of these lists: ${others.join(", ") || "-"}.\n`);
}
