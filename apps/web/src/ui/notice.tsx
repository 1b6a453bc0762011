import type { ComponentChildren, VNode } from "preact";
import { Icon } from "./icon.js";

interface Props {
  readonly tone: "error" | "info";
  readonly title: string;
  readonly action?: ComponentChildren;
  readonly children?: ComponentChildren;
}

export function Notice({ tone, title, action, children }: Props): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : "status"}>
      <div class="notice-head">
        <Icon name={tone === "error" ? "warning" : "pin"} />
        <strong>{title}</strong>
        {action}
      </div>
      {children}
    </div>
  );
}
