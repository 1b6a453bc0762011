import { gainOf, type Instance, type Plan, sum } from "../instance.js";
import { liftPlan, type Reduction } from "./reduction.js";

/** Where an incumbent of a reduced instance passes on what it learns. */
interface Owner {
  readonly incumbent: Incumbent;
  readonly reduction: Reduction;
  /** Whether the reduction keeps an optimal plan, so that bounds carry over as well as plans. */
  readonly exact: boolean;
}

/** The best plan and the best bound that are known for an instance. Both are in terms of gain, so more is better. */
export class Incumbent {
  readonly instance: Instance;
  plan: Plan | undefined;
  /** The gain of `plan`; `-Infinity` until there is one. */
  gain = -Infinity;
  /** No plan gains more. */
  bound: number;
  /** The method that last improved the plan or the bound. */
  method = "";
  private readonly isCloseEnough: (gain: number, bound: number) => boolean;
  private owner: Owner | undefined;

  constructor(instance: Instance, isCloseEnough: (gain: number, bound: number) => boolean = () => false) {
    this.instance = instance;
    this.bound = sum(instance.gains);
    this.isCloseEnough = isCloseEnough;
  }

  /** Whether there is nothing left to search for. */
  get settled(): boolean {
    if (this.gain >= this.bound || this.owner?.incumbent.settled) return true;
    return this.plan !== undefined && this.isCloseEnough(this.gain, this.bound);
  }

  /** Keeps `plan` if it is better. It must be feasible, with all required jobs, and is not to be changed later. O(n). */
  offer(plan: Plan, method: string): void {
    const gain = gainOf(this.instance, plan);
    if (gain <= this.gain) return;
    this.plan = plan;
    this.gain = gain;
    this.method = method;
    this.owner?.incumbent.offer(liftPlan(this.owner.reduction, plan), method);
  }

  /** Takes note that no plan gains more than `bound`, a whole number. */
  prove(bound: number, method: string): void {
    if (bound >= this.bound) return;
    this.bound = bound;
    this.method = method;
    this.passBoundOn();
  }

  /** Takes a plan that is known to be optimal. */
  finish(plan: Plan, method: string): void {
    this.offer(plan, method);
    this.prove(this.gain, method);
  }

  /** An incumbent for a reduction that keeps an optimal plan. Its plans and bounds count for this one too. */
  reduced(reduction: Reduction): Incumbent {
    return this.child({ incumbent: this, reduction, exact: true });
  }

  /** An incumbent for a reduction that may have lost every optimal plan. Only its plans count for this one. */
  restricted(reduction: Reduction): Incumbent {
    return this.child({ incumbent: this, reduction, exact: false });
  }

  private child(owner: Owner): Incumbent {
    const child = new Incumbent(owner.reduction.instance);
    child.owner = owner;
    child.method = "reduction";
    child.passBoundOn();
    return child;
  }

  private passBoundOn(): void {
    if (!this.owner?.exact) return;
    const { fixedGain, gainScale } = this.owner.reduction;
    this.owner.incumbent.prove(fixedGain + gainScale * this.bound, this.method);
  }
}
