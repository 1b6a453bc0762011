import { DynamicString } from "@tardy/dynamic-strings";
import type { VNode } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import { formatCount } from "../format.js";
import { Card } from "../ui/card.js";
import { Checkbox } from "../ui/fields.js";

const LONGEST_TEXT = 10_000;
const PADDING = DynamicString.from("tick tock ").repeat(100_000_000_000);

/** Moves a cut that would fall inside a surrogate pair by `step`. */
const whole = (text: string, at: number, step: number): number =>
  /[\udc00-\udfff]/.test(text[at] ?? "") ? at + step : at;

interface TextProps {
  readonly label: string;
  readonly text: string;
  readonly prefix: number;
  readonly suffix: number;
  readonly onInput: (text: string) => void;
}

/** The marks are on a copy of the text that lies behind the field, and that gives the field its height. */
function MarkedText({ label, text, prefix, suffix, onInput }: TextProps): VNode {
  const id = useId();
  const from = whole(text, prefix, -1);
  const to = Math.max(from, whole(text, text.length - suffix, 1));
  return (
    <div class="field">
      <label class="field-name" for={id}>
        {label}
      </label>
      <div class="marked-text">
        <div aria-hidden="true">
          <mark class="prefix">{text.slice(0, from)}</mark>
          {text.slice(from, to)}
          <mark class="suffix">{text.slice(to)}</mark>{" "}
        </div>
        <textarea
          id={id}
          value={text}
          maxLength={LONGEST_TEXT}
          spellcheck={false}
          onInput={({ currentTarget }) => onInput(currentTarget.value)}
        />
      </div>
    </div>
  );
}

export function TwoTexts(): VNode {
  const [first, setFirst] = useState("The kiln is fired on Monday, and the pots ship on Friday.");
  const [second, setSecond] = useState("The kiln is fired late, but the pots ship on Friday.");
  const [isPadded, setPadded] = useState(false);
  const [prefix, suffix] = useMemo(() => {
    const [a, b] = [first, second].map((text) =>
      isPadded ? PADDING.concat(text).concat(PADDING) : DynamicString.from(text),
    );
    return [a.lcp(b), a.commonSuffixLength(b)];
  }, [first, second, isPadded]);
  const padding = isPadded ? PADDING.length : 0;
  const marks = { prefix: prefix - padding, suffix: suffix - padding };
  return (
    <Card title="What makes a jump quick">
      <p class="hint">
        The row of cells is a <code>DynamicString</code>. It tells how far two texts agree without reading them through.
        Type in either, and see.
      </p>
      <MarkedText label="First text" text={first} onInput={setFirst} {...marks} />
      <MarkedText label="Second text" text={second} onInput={setSecond} {...marks} />
      <div class="agreement">
        <mark class="prefix">Common prefix</mark>
        <output aria-label="Common prefix">{formatCount(prefix)}</output>
        <mark class="suffix">Common suffix</mark>
        <output aria-label="Common suffix">{formatCount(suffix)}</output>
      </div>
      <Checkbox label="Put a trillion more characters before and after each" checked={isPadded} onChange={setPadded} />
    </Card>
  );
}
