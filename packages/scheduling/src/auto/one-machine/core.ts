import { type Instance, TARDY } from "../../instance.js";
import { fixJobs, OPEN, type Reduction } from "../../search/reduction.js";
import { type Relaxation, reducedCosts } from "./relaxation.js";

/** The jobs that are still in doubt among the plans that reach some gain. */
export interface Core {
  readonly reduction: Reduction;
  /** No plan that decides one of the other jobs differently gains more than this. */
  readonly boundOutside: number;
}

/** A relaxation with its reduced costs, which say how much a plan loses by going against it. */
export class Prices {
  readonly instance: Instance;
  readonly relaxation: Relaxation;
  readonly reducedCosts: Float64Array;

  constructor(instance: Instance, relaxation: Relaxation) {
    this.instance = instance;
    this.relaxation = relaxation;
    this.reducedCosts = reducedCosts(instance, relaxation);
  }

  /** Settles every job that all plans with a gain of `target` or more agree on, as far as the prices show. O(n). */
  coreFor(target: number): Core {
    const { bound, fraction } = this.relaxation;
    const choices = new Int32Array(this.reducedCosts.length);
    let boundOutside = -Infinity;
    for (let job = 0; job < choices.length; job++) {
      const cost = this.reducedCosts[job];
      const boundAgainst = bound - Math.ceil(Math.abs(cost) - fraction);
      if (boundAgainst >= target || cost === 0) choices[job] = OPEN;
      else {
        choices[job] = cost > 0 ? 0 : TARDY;
        if (boundAgainst > boundOutside) boundOutside = boundAgainst;
      }
    }
    // The jobs settled as on time run whole in the relaxation, so they fit.
    return { reduction: fixJobs(this.instance, choices) as Reduction, boundOutside };
  }
}
