import { type Signal, useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { Loaded } from "../account/page.tsx";
import { usePolling } from "../account/use-polling.ts";
import { download, type Outcome, read } from "../centre/api.ts";
import { CommandButton } from "../components/command-button.tsx";
import { Empty } from "../components/notice.tsx";
import { when } from "./fields.tsx";

export const READ_EVERY_MS = 5000;

interface PagedProps<Reply> {
  /** Ends in a query. */
  path: string;
  children(reply: Reply, refresh: () => void): ComponentChildren;
}

function OnePage<Reply extends { next: string | null }>({
  path,
  children,
  earlier,
  turnTo,
}: PagedProps<Reply> & { earlier: string[]; turnTo(earlier: string[]): void }): JSX.Element {
  const before = earlier.at(-1);
  const reading = usePolling(
    () => read<Reply>(before ? `${path}&${new URLSearchParams({ before })}` : path),
    READ_EVERY_MS,
  );
  const next = reading.reply?.next;
  return (
    <>
      <Loaded from={reading}>{(reply): ComponentChildren => children(reply, reading.refresh)}</Loaded>
      {(before || next) && (
        <div class="more-lines">
          <button type="button" class="button" disabled={!before} onClick={(): void => turnTo(earlier.slice(0, -1))}>
            Neuere
          </button>
          <button type="button" class="button" disabled={!next} onClick={(): void => turnTo([...earlier, next ?? ""])}>
            Ältere
          </button>
        </div>
      )}
    </>
  );
}

/** A list that the service gives page by page, the newest first. Give it a new key with a new path. */
export function Paged<Reply extends { next: string | null }>(props: PagedProps<Reply>): JSX.Element {
  const earlier = useSignal<string[]>([]);
  function turnTo(pages: string[]): void {
    earlier.value = pages;
  }
  return <OnePage key={earlier.value.length} {...props} earlier={earlier.value} turnTo={turnTo} />;
}

export function Rows({ empty, children }: { empty: string; children: JSX.Element[] }): JSX.Element {
  return children.length === 0 ? <Empty title={empty} /> : <ul class="rows">{children}</ul>;
}

export function Download({ path, children }: { path: string; children: string }): JSX.Element {
  return <CommandButton send={(): Promise<Outcome<void>> => download(path)}>{children}</CommandButton>;
}

export function History({
  steps,
}: {
  steps: { text: string; at: string; by: string; note: string | null }[];
}): JSX.Element {
  return (
    <ol>
      {steps.map(({ text, at, by, note }) => (
        <li key={text + at}>
          <small>
            {when(at)} · {text} · {by}
          </small>
          {note}
        </li>
      ))}
    </ol>
  );
}

export function StateFilter({ state, names }: { state: Signal<string>; names: Record<string, string> }): JSX.Element {
  return (
    <select
      aria-label="Stand"
      value={state.value}
      onChange={({ currentTarget }): void => {
        state.value = currentTarget.value;
      }}
    >
      {Object.entries({ "": "Alle", ...names }).map(([id, name]) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}
