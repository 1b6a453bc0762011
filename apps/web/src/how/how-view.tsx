import type { VNode } from "preact";
import { Stepper } from "./stepper.js";
import { TwoTexts } from "./two-texts.js";
import "./how.css";

export function HowView(): VNode {
  return (
    <>
      <div class="intro">
        <h1>Skip whatever stays the same</h1>
        <p>
          Take the jobs in due-date order, and keep the set S of totals that on-time work can add up to. The classic
          method visits every total for every job. Fischer and Wennmann keep S as a string, and ask it for the longest
          common extension (LCE) with its shifted copy, which leads straight to the next place that differs.
        </p>
      </div>
      <div class="how-view">
        <Stepper />
        <TwoTexts />
      </div>
    </>
  );
}
