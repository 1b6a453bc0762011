import type { Instance } from "../../instance.js";
import type { Budget } from "../../search/budget.js";
import type { Incumbent } from "../../search/incumbent.js";
import { gather, places } from "../../sorting.js";
import { reducedCosts, relax } from "../one-machine/relaxation.js";
import { branchAndBound } from "./branch-and-bound.js";
import type { Pattern } from "./cover-programme.js";
import { type Goal, goalOf, narrow } from "./goal.js";
import { jobsByMachine } from "./greedy.js";
import { pool } from "./pooled.js";
import { PrefixTable } from "./prefix-table.js";
import { type Decisions, Pricing, type Quote } from "./pricing.js";

const NAME = "branch-and-price";
const FRACTIONAL = 1e-4;
const LEAST_SEARCH_STEPS = 2e6;

interface Node extends Decisions, Quote {
  /** How often it has been searched in vain. */
  readonly tries: number;
}

/** The price of each job's time on the pooled machine, if jobs could be cut. */
function firstPrices(instance: Instance): Float64Array {
  const pooled = pool(instance);
  const costs = reducedCosts(pooled, relax(pooled));
  return instance.gains.map((gain, job) => gain - Math.max(0, costs[job]));
}

const decisionsOf = ({ durations, required }: Instance): Decisions => ({
  required: required ?? new Uint8Array(durations.length),
  allowed: new Uint8Array(durations.length).fill(1),
});

function patternsWithin(patterns: readonly Pattern[], kept: Int32Array, size: number): Pattern[] {
  const placeOf = new Int32Array(size).fill(-1);
  for (const [place, job] of kept.entries()) placeOf[job] = place;
  return patterns.map((pattern) => pattern.map((job) => placeOf[job]).filter((place) => place >= 0));
}

export class BranchAndPrice {
  private readonly best: Incumbent;
  private readonly goal: Goal;
  private readonly budget: Budget;
  private readonly table: PrefixTable;
  private readonly work: Generator<unknown>;
  private readonly pricing: Pricing;
  /** The most promising is last. */
  private readonly nodes: Node[] = [];
  private diveSteps = 0;
  private nodeSteps = 0;

  constructor(best: Incumbent, budget: Budget) {
    const { instance, plan } = best;
    this.best = best;
    this.goal = goalOf(best);
    this.budget = budget;
    this.table = new PrefixTable(budget);
    const patterns = plan ? jobsByMachine(instance, plan).map((jobs) => Int32Array.from(jobs)) : [];
    this.pricing = new Pricing(instance, patterns, this.table, budget);
    this.work = this.search();
  }

  advance(steps: number): void {
    const end = this.budget.steps + steps;
    while (this.budget.steps < end && !this.best.settled && !this.work.next().done);
  }

  private *search(): Generator<unknown> {
    const { best, goal, nodes } = this;
    nodes.push({ ...decisionsOf(best.instance), prices: firstPrices(best.instance), bound: best.bound, tries: 0 });
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      if (node.bound >= goal.target()) yield* this.visit(node);
      const bound = nodes.reduce((most, open) => Math.max(most, open.bound), -Infinity);
      best.prove(bound < goal.target() ? best.gain : Math.floor(bound), NAME);
    }
  }

  private add(node: Node): void {
    const { nodes } = this;
    const key = (n: Node): number => Math.floor(n.bound);
    const at = nodes.findLastIndex((other) => (key(other) - key(node) || node.tries - other.tries) <= 0);
    nodes.splice(at + 1, 0, node);
  }

  private *visit(node: Node): Generator<unknown> {
    const { best, goal, pricing, budget } = this;
    const { gains } = best.instance;
    let quote: Quote = node;
    let before = budget.steps;
    let spent = 0;
    for (quote of pricing.improve(node, node.prices, goal.target)) {
      if (this.nodes.length === 0) best.prove(quote.bound < goal.target() ? best.gain : Math.floor(quote.bound), NAME);
      spent += budget.steps - before;
      yield;
      before = budget.steps;
    }
    this.nodeSteps += spent;
    const slack = quote.bound - goal.target();
    if (slack < 0) return;
    const { prices } = quote;
    const { allowed } = node;
    const required = node.required.map((flag, job) => flag | Number(allowed[job] && gains[job] - prices[job] > slack));
    const kept = places(gains.length).filter((job) => allowed[job] === 1);
    const part = narrow(goal, kept, required);
    const steps = (LEAST_SEARCH_STEPS + spent * 0.5) * 2 ** node.tries;
    if (branchAndBound(part, gather(prices, kept), steps, budget)) return;
    if (this.diveSteps <= this.nodeSteps * 0.5 || node.tries > 0)
      yield* this.dive({ required, allowed }, prices, steps, node.tries);

    const shortfalls = pricing.programme.shortfalls();
    const doubts = shortfalls.map((short, job) =>
      allowed[job] && !required[job] && Math.min(short, 1 - short) > FRACTIONAL
        ? Math.min(short, 1 - short) * gains[job]
        : 0,
    );
    const job = doubts.indexOf(Math.max(...doubts));
    const child = { required, allowed, prices, bound: Math.min(node.bound, quote.bound), tries: node.tries };
    if (doubts[job] === 0) this.add({ ...child, tries: node.tries + 1 });
    else {
      this.add({ ...child, allowed: allowed.with(job, 0) });
      this.add({ ...child, required: required.with(job, 1) });
    }
  }

  private *dive(start: Decisions, startPrices: Float64Array, steps: number, tries: number): Generator<unknown> {
    const { budget } = this;
    let { goal, pricing } = this;
    let decisions = start;
    let prices = startPrices;
    let before = budget.steps;
    while (goal.instance.machines > 1) {
      const { required, allowed } = decisions;
      const used = pricing.programme.solution().sort((a, b) => b.amount - a.amount);
      if (used.length === 0) return;
      const pattern = used[goal === this.goal ? tries % used.length : 0].pattern.filter((job) => allowed[job] === 1);
      const kept = places(allowed.length).filter((job) => allowed[job] === 1 && !pattern.includes(job));
      goal = narrow(goal, kept, required, pattern);
      prices = gather(prices, kept);
      const isLast = goal.instance.machines <= 2;
      if (!isLast) {
        const patterns = patternsWithin(pricing.programme.patterns, kept, allowed.length);
        pricing = new Pricing(goal.instance, patterns, this.table, budget);
        decisions = decisionsOf(goal.instance);
        for (const quote of pricing.improve(decisions, prices, goal.target)) {
          this.diveSteps += budget.steps - before;
          if (quote.bound < goal.target()) return;
          prices = quote.prices;
          yield;
          before = budget.steps;
        }
      }
      if (goal.instance.machines > 4) continue;
      const done = branchAndBound(goal, prices, isLast ? 4 * steps : steps / 4, budget);
      this.diveSteps += budget.steps - before;
      before = budget.steps;
      if (done || isLast || goal.settled()) return;
    }
  }
}
