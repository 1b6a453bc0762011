import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { countOf } from "../format.js";
import type { ExampleName, Snapshot } from "../store/messages.js";
import { Button } from "../ui/button.js";
import { Card } from "../ui/card.js";
import { openText, send } from "./store-client.js";

const EXAMPLES: readonly (readonly [ExampleName, string])[] = [
  ["print-shop", "Print shop"],
  ["joinery", "With dates"],
  ["large", "100,000 jobs"],
  ["hard", "Hard to prove"],
];

/** For a phone, where nothing can be pasted but into a field. */
function PasteBox({ onDone }: { onDone: () => void }): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const open = (text: string): void => {
    if (text.trim() !== "") openText(text);
  };
  return (
    <div class="field">
      <label class="field-name" for="paste-box">
        Rows of a spreadsheet, with the header
      </label>
      <textarea
        id="paste-box"
        ref={box}
        rows={4}
        placeholder={"job,hours,due\nkiln,4,6\nglaze,3,5"}
        onPaste={(event) => {
          // Laying out a long list in the box would hold up the page, so a whole table goes straight to the store.
          const text = event.clipboardData?.getData("text/plain") ?? "";
          if (event.currentTarget.value !== "" || !text.trim().includes("\n")) return;
          event.preventDefault();
          open(text);
          onDone();
        }}
      />
      <Button onClick={() => open(box.current?.value ?? "")}>Plan these rows</Button>
    </div>
  );
}

export function SourceCard({ jobs, opening }: Pick<Snapshot, "jobs" | "opening">): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const [isPasting, setPasting] = useState(false);
  return (
    <Card title="Your jobs">
      <div class="drop-zone">
        <p class="file-name" aria-live="polite">
          <strong>{opening ?? jobs?.name}</strong>
          <span>{opening || !jobs ? "Reading…" : countOf(jobs.count, "job")}</span>
        </p>
        <div class="tools">
          <Button look="primary" icon="upload" onClick={() => picker.current?.click()}>
            Choose a file
          </Button>
          <Button onClick={() => setPasting(!isPasting)}>{isPasting ? "Cancel" : "Paste"}</Button>
        </div>
        <p class="hint">Or drop one anywhere: CSV, xlsx or JSON, with durations and due dates.</p>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            const file = currentTarget.files?.[0];
            if (file) send({ type: "open", file });
            // The same file can then be chosen again, after it has been mended.
            currentTarget.value = "";
          }}
        />
      </div>
      {isPasting && <PasteBox onDone={() => setPasting(false)} />}
      <fieldset class="chips">
        <legend>Made-up examples</legend>
        {EXAMPLES.map(([name, title]) => (
          <button key={name} type="button" onClick={() => send({ type: "example", name })}>
            {title}
          </button>
        ))}
      </fieldset>
    </Card>
  );
}
