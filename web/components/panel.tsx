import "./panel.css";
import type { ComponentChildren, JSX } from "preact";
import { link } from "../centre/link.ts";
import { moveBetweenRows } from "./focus.ts";
import { inCentreZone } from "./time.tsx";

interface Props {
  id: string;
  title: string;
  shortcut?: string;
  /** Shows the centre's state, and is therefore marked as out of date while the link is down. */
  showsLiveState?: boolean;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ id, title, shortcut, showsLiveState, tools, children }: Props): JSX.Element {
  const staleSince = showsLiveState && link.value.state === "down" ? link.value.lastHeardAt : null;
  return (
    <section
      id={id}
      class={staleSince ? "panel is-stale" : "panel"}
      aria-label={title}
      aria-keyshortcuts={shortcut}
      tabIndex={-1}
      onKeyDown={moveBetweenRows}
    >
      <header class="panel-head">
        <h2>{title}</h2>
        {shortcut && <kbd>{shortcut}</kbd>}
        <div class="panel-tools">
          {staleSince && (
            <span class="tag tone-danger">
              Veraltet<span class="stale-since"> · {inCentreZone(staleSince)}</span>
            </span>
          )}
          {tools}
        </div>
      </header>
      {children}
    </section>
  );
}

export function Part({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="part" aria-label={title}>
      <h3>
        {title}
        {aside && <span>{aside}</span>}
      </h3>
      {children}
    </section>
  );
}
