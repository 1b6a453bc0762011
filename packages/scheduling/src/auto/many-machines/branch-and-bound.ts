import { emptyPlan, horizon, type Instance, type Plan } from "../../instance.js";
import type { Budget } from "../../search/budget.js";
import type { Goal } from "./goal.js";
import { Outlook } from "./outlook.js";
import { StateCache } from "./state-cache.js";

export const BRANCH_AND_BOUND = "branch-and-bound";

/** The cache gets a byte for every so many steps, up to a fixed size and a quarter of the memory. */
const STEPS_PER_CACHE_BYTE = 8;
const MOST_CACHE_BYTES = 2 ** 28;
const STEPS_PER_CHOICE = 40;
const STEPS_PER_MACHINE = 20;

/**
 * Decides the jobs from the last to the first, depth first. A state is the room that each machine has left before its
 * later jobs, cut at the next due date and sorted, so that many paths meet. Level j of each array belongs to the state
 * with j jobs left. A choice is a place in the sorted rooms, or the number of machines for a tardy job.
 */
class Search {
  private readonly goal: Goal;
  private readonly instance: Instance;
  private readonly outlook: Outlook;
  private readonly cache: StateCache;
  private readonly budget: Budget;
  private readonly rooms: Float64Array;
  private readonly gained: Float64Array;
  /** The bound of each choice; `-Infinity` once it has been tried. */
  private readonly bounds: Float64Array;
  private readonly chosen: Int32Array;
  private target: number;

  constructor(goal: Goal, outlook: Outlook, cache: StateCache, budget: Budget) {
    const { machines, durations } = goal.instance;
    const levels = durations.length + 1;
    this.goal = goal;
    this.instance = goal.instance;
    this.outlook = outlook;
    this.cache = cache;
    this.budget = budget;
    this.rooms = new Float64Array(levels * machines).fill(horizon(goal.instance), (levels - 1) * machines);
    this.gained = new Float64Array(levels);
    this.bounds = new Float64Array(levels * (machines + 1));
    this.chosen = new Int32Array(levels);
    this.target = goal.target();
  }

  /** Says whether it went through every state, which it does unless a plan settles the whole search. */
  run(): boolean {
    const { machines, durations } = this.instance;
    const size = durations.length;
    let left = size;
    if (size > 0) this.weighChoices(size);
    else if (this.target <= 0) this.goal.offer(this.plan(), BRANCH_AND_BOUND);
    while (left > 0 && left <= size) {
      const choice = this.nextChoice(left);
      if (choice < 0) {
        left++;
        continue;
      }
      this.follow(left, choice);
      if (left === 1) {
        this.goal.offer(this.plan(), BRANCH_AND_BOUND);
        if (this.goal.settled()) return false;
        this.target = this.goal.target();
      } else if (this.cache.improves(left - 1, this.rooms, (left - 1) * machines, this.gained[left - 1])) {
        this.weighChoices(--left);
      }
    }
    return true;
  }

  private weighChoices(left: number): void {
    const { machines, durations, gains, required } = this.instance;
    const { rooms, bounds, gained } = this;
    const job = left - 1;
    const isRequired = required?.[job] === 1;
    for (let choice = 0, at = left * machines; choice <= machines; choice++, at++) {
      const isOpen =
        choice === machines
          ? !isRequired
          : rooms[at] >= durations[job] &&
            (choice === 0 || rooms[at] < rooms[at - 1]) &&
            (isRequired || gains[job] > 0);
      bounds[at + left] = -Infinity;
      if (!isOpen) continue;
      this.follow(left, choice);
      const rest = job === 0 ? 0 : this.outlook.bound(job, rooms, job * machines, this.target - gained[job]);
      bounds[at + left] = gained[job] + rest;
      this.budget.spend(STEPS_PER_CHOICE + STEPS_PER_MACHINE * machines);
    }
  }

  /** The untried choice with the best bound, or -1 if none can reach the target. */
  private nextChoice(left: number): number {
    const { bounds } = this;
    const { machines } = this.instance;
    const first = left * (machines + 1);
    let best = first;
    for (let at = first + 1; at <= first + machines; at++) if (bounds[at] > bounds[best]) best = at;
    if (bounds[best] < this.target) return -1;
    bounds[best] = -Infinity;
    return best - first;
  }

  /** Writes the state that the choice leads to. */
  private follow(left: number, choice: number): void {
    const { machines, durations, dues, gains } = this.instance;
    const { rooms } = this;
    const job = left - 1;
    const from = left * machines;
    const to = job * machines;
    const due = job > 0 ? dues[job - 1] : 0;
    this.chosen[left] = choice;
    this.gained[job] = this.gained[left] + (choice < machines ? gains[job] : 0);
    for (let place = 0; place < machines; place++) rooms[to + place] = Math.min(due, rooms[from + place]);
    if (choice === machines) return;
    const room = Math.min(due, rooms[from + choice] - durations[job]);
    let place = choice;
    for (; place + 1 < machines && rooms[to + place + 1] > room; place++) rooms[to + place] = rooms[to + place + 1];
    rooms[to + place] = room;
  }

  private plan(): Plan {
    const { machines, durations, dues } = this.instance;
    const plan = emptyPlan(this.instance);
    const starts = new Float64Array(machines).fill(Infinity);
    for (let job = plan.length - 1; job >= 0; job--) {
      const choice = this.chosen[job + 1];
      if (choice === machines) continue;
      const room = this.rooms[(job + 1) * machines + choice];
      plan[job] = starts.findIndex((start) => Math.min(start, dues[job]) === room);
      starts[plan[job]] = room - durations[job];
    }
    return plan;
  }
}

/**
 * Offers the goal ever better plans for about `steps` steps, and says whether it has shown that none is left.
 *
 * @param prices Any numbers of zero or more. Good ones make the bounds much tighter.
 */
export function branchAndBound(goal: Goal, prices: Float64Array | undefined, steps: number, budget: Budget): boolean {
  const { machines, durations } = goal.instance;
  const pathCells = (durations.length + 1) * (machines + 1);
  if (pathCells * STEPS_PER_MACHINE > steps) return false;
  let isExhausted = false;
  budget.attempt(steps, () => {
    budget.needMemory(4 * 16 * pathCells, "The search");
    const outlook = new Outlook(goal.instance, prices, budget);
    const cacheBytes = Math.min(steps / STEPS_PER_CACHE_BYTE, MOST_CACHE_BYTES, budget.memoryBytes / 4);
    isExhausted = new Search(goal, outlook, new StateCache(machines, cacheBytes), budget).run();
  });
  return isExhausted;
}
