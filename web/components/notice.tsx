import "./notice.css";
import type { ComponentChildren, JSX } from "preact";
import { Icon, type IconName } from "./icon.tsx";

export type Tone = "danger" | "warning" | "good" | "info";

const ICONS: Record<Tone, IconName> = { danger: "warning", warning: "warning", good: "check", info: "info" };

export function Notice({ tone, children }: { tone: Tone; children: ComponentChildren }): JSX.Element {
  return (
    <div class={`notice tone-${tone}`} role={tone === "danger" ? "alert" : "status"}>
      <Icon name={ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

export function FailureNotice({ text }: { text: string | null }): JSX.Element | null {
  return text ? <Notice tone="danger">{text}</Notice> : null;
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Loading({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <div class="empty loading" role="status">
      <span class="spinner" />
      <p>{children}</p>
    </div>
  );
}
