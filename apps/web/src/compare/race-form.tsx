import type { ComponentChildren, VNode } from "preact";
import { algorithms, families } from "../catalog.js";
import { formatCount, formatMs } from "../format.js";
import { Card } from "../ui/card.js";
import { Checkbox, SelectField } from "../ui/fields.js";
import type { Race } from "./race.js";

const FAVOURITES = {
  time: ["auto", "lawler-moore", "fischer-wennmann", "sumset", "bundling"],
  weight: ["auto", "lawler-moore", "max-plus", "max-plus-concave"],
};

export const FIRST_RACE: Race = { family: "residue", longest: 100, timeLimitMs: 1000, algorithms: FAVOURITES.time };

const objectiveOf = (family: string): "time" | "weight" =>
  families.some(({ name, weighted }) => name === family && weighted) ? "weight" : "time";

function entrantsFor(family: string): string[] {
  const covering = algorithms.filter((own) => own.objectives.includes(objectiveOf(family)) && !own.equalDurations);
  return ["auto", ...covering.map(({ name }) => name)];
}

interface Props {
  readonly race: Race;
  readonly onChange: (race: Race) => void;
  readonly children: ComponentChildren;
}

export function RaceForm({ race, onChange, children }: Props): VNode {
  const entrants = entrantsFor(race.family);
  const chooseFamily = (family: string): void => {
    const isSameObjective = objectiveOf(family) === objectiveOf(race.family);
    onChange({ ...race, family, algorithms: isSameObjective ? race.algorithms : FAVOURITES[objectiveOf(family)] });
  };
  const toggle = (name: string, isIn: boolean): void =>
    onChange({ ...race, algorithms: entrants.filter((own) => (own === name ? isIn : race.algorithms.includes(own))) });
  return (
    <Card title="The race">
      <SelectField
        label="Kind of list"
        value={race.family}
        choices={families.map(({ name, weighted }) => ({ value: name, text: weighted ? `${name} (weights)` : name }))}
        onChange={chooseFamily}
      />
      <p class="hint">{families.find(({ name }) => name === race.family)?.summary}</p>
      <div class="fields">
        <SelectField
          label="Longest job"
          value={race.longest}
          choices={[20, 100, 1000, 10_000].map((value) => ({ value, text: formatCount(value) }))}
          onChange={(longest) => onChange({ ...race, longest })}
        />
        <SelectField
          label="Limit for a run"
          value={race.timeLimitMs}
          choices={[100, 1000, 3000, 10_000].map((value) => ({ value, text: formatMs(value) }))}
          onChange={(timeLimitMs) => onChange({ ...race, timeLimitMs })}
        />
      </div>
      <fieldset class="checkboxes entrants">
        <legend class="field-name">Algorithms</legend>
        {entrants.map((name) => (
          <Checkbox
            key={name}
            label={name}
            checked={race.algorithms.includes(name)}
            onChange={(isIn) => toggle(name, isIn)}
          />
        ))}
      </fieldset>
      {children}
    </Card>
  );
}
