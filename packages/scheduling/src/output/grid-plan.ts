import type { Ids } from "../input/columns.js";
import { DecimalTotal } from "../input/decimal-total.js";
import type { Grid } from "../input/grid.js";
import type { Problem } from "../input/problem.js";
import { type Plan, TARDY } from "../instance.js";
import type { ScheduledJob } from "../types.js";
import { firstSlots } from "./schedule.js";

/** A plan of the rounded jobs, with every job run for its own duration. Each operation takes O(n) time. */
export class GridPlan {
  private readonly grid: Grid;
  private readonly machines: number;
  /** For all the jobs of the grid, and in its order. */
  private readonly plan: Plan;

  /** @param problem It is made of the grid's rounded jobs. */
  constructor(grid: Grid, { instance, indices, instant }: Problem, plan: Plan) {
    this.grid = grid;
    this.machines = instance.machines;
    this.plan = spread(plan, indices, grid.durations.length);
    for (const job of instant) this.plan[job] = 0;
  }

  /** The total duration of the tardy jobs. */
  tardyTime(): number {
    const { plan, grid } = this;
    const total = new DecimalTotal(plan.length);
    for (let job = 0; job < plan.length; job++) if (plan[job] === TARDY) total.add(grid.durations[job]);
    return total.value;
  }

  /** Whether every job that has a machine ends by its due date. */
  fits(): boolean {
    const { plan, grid } = this;
    const lineUp = this.lineUp();
    const load = new DecimalTotal(lineUp.length);
    return lineUp.every((job, slot) => {
      if (slot > 0 && plan[job] !== plan[lineUp[slot - 1]]) load.clear();
      load.add(grid.durations[job]);
      return load.isAtMost(grid.dues[job]);
    });
  }

  /** The on-time jobs with their times. The plan is checked on the way. */
  layOut(ids: Ids): ScheduledJob[] {
    const { plan, grid } = this;
    const lineUp = this.lineUp();
    const load = new DecimalTotal(lineUp.length);
    const onTime = new Array<ScheduledJob>(lineUp.length);
    for (let slot = 0, machine = 0, end = 0; slot < lineUp.length; slot++) {
      const job = lineUp[slot];
      const index = grid.indices[job];
      const start = plan[job] === machine ? end : 0;
      if (plan[job] !== machine) load.clear();
      machine = plan[job];
      load.add(grid.durations[job]);
      end = load.value;
      if (!(end <= grid.dues[job]))
        throw new Error(`The plan fails the job at index ${index}. This is a bug in Tardy.`);
      onTime[slot] = { index, id: ids?.[index], machine, start, end };
    }
    return onTime;
  }

  /** The on-time jobs, machine by machine. */
  private lineUp(): Int32Array {
    const { plan, machines } = this;
    const slots = firstSlots(plan, machines, 0);
    const lineUp = new Int32Array(slots[machines]);
    for (let job = 0; job < plan.length; job++) if (plan[job] !== TARDY) lineUp[slots[plan[job]]++] = job;
    return lineUp;
  }
}

function spread(plan: Plan, indices: Int32Array, size: number): Plan {
  const wide = new Int32Array(size).fill(TARDY);
  for (let job = 0; job < plan.length; job++) wide[indices[job]] = plan[job];
  return wide;
}
