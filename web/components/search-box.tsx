import "./search-box.css";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX, TargetedFocusEvent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Found } from "../search/ranking.ts";
import { MAX_LINE_LENGTH } from "./wording.ts";

interface Props<Hit> {
  id: string;
  label: string;
  placeholder: string;
  text: string;
  nothingFound: string;
  /** Where work in its panel starts. */
  isStart?: boolean;
  opensUpward?: boolean;
  /** Nothing is chosen for the text. Coming back to the box then shows what `refine` found. */
  isUndecided?: boolean;
  search(text: string): Found<Hit>;
  /** Improves on `search` a moment later. Null leaves it at that. */
  refine?(text: string, found: Found<Hit>): Promise<Found<Hit> | null>;
  row(hit: Hit): ComponentChildren;
  /** With each key typed, and each step through the list. A hit is marked unasked only where it has no equal. */
  onMark(text: string, hit: Hit | null): void;
  onAccept(hit: Hit, by: "choice" | "leaving"): void;
}

export function SearchBox<Hit>(props: Props<Hit>): JSX.Element {
  const { id, text, search, onMark, onAccept } = props;
  const list = useSignal<{ hits: Hit[]; marked: number } | null>(null);
  const latest = useRef(props);
  latest.current = props;
  /** What is being refined. A hit that the dispatcher has picked herself is never replaced. */
  const awaited = useRef<Found<Hit> | null>(null);
  const refined = useRef<{ text: string; hits: Hit[] } | null>(null);
  const shown = text.trim() === "" ? null : list.value;
  const markedId = shown && shown.marked >= 0 ? `${id}-${shown.marked}` : undefined;

  useLayoutEffect(() => {
    if (markedId) document.getElementById(markedId)?.scrollIntoView({ block: "nearest" });
  }, [markedId]);

  function offer(typed: string, { hits, isClear }: Found<Hit>): void {
    list.value = { hits, marked: isClear ? 0 : -1 };
    latest.current.onMark(typed, (isClear ? hits[0] : null) ?? null);
  }

  /** What comes after the box was left still counts, a doubt too, unless its form is gone, emptied or being sent. */
  async function type(typed: string): Promise<void> {
    const found = search(typed);
    offer(typed, found);
    awaited.current = found;
    const better = await props.refine?.(typed, found);
    const isInUse = latest.current.text !== "" && document.getElementById(id)?.matches(":enabled");
    if (!better || awaited.current !== found || !isInUse) return;
    refined.current = { text: typed, hits: better.hits };
    const [first] = better.hits;
    if (list.value) offer(typed, better);
    else if (better.isClear && first) latest.current.onAccept(first, "leaving");
    else latest.current.onMark(typed, null);
  }

  function step(by: 1 | -1): void {
    const { hits, marked } = list.value ?? {
      hits: (refined.current?.text === text ? refined.current : search(text)).hits,
      marked: -1,
    };
    const next = Math.max(0, Math.min(hits.length - 1, marked + by));
    if (hits.length === 0) return;
    awaited.current = null;
    list.value = { hits, marked: next };
    onMark(text, hits[next] ?? null);
  }

  function accept(hit: Hit | undefined, by: "choice" | "leaving"): void {
    list.value = null;
    if (hit) onAccept(hit, by);
  }

  function marked(): Hit | undefined {
    return text.trim() === "" ? undefined : list.value?.hits[list.value.marked];
  }

  function onFocus({ currentTarget }: TargetedFocusEvent<HTMLInputElement>): void {
    currentTarget.select();
    if (props.isUndecided && refined.current?.text === text) list.value = { hits: refined.current.hits, marked: -1 };
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "ArrowDown") step(1);
    else if (event.key === "ArrowUp") step(-1);
    else if (event.key === "Enter" && marked()) accept(marked(), "choice");
    else if (event.key === "Enter" && shown) step(1);
    else if (event.key === "Escape" && shown) accept(marked(), "leaving");
    else return;
    event.preventDefault();
  }

  return (
    <div class={props.opensUpward ? "search-box opens-upward" : "search-box"}>
      <input
        id={id}
        type="text"
        role="combobox"
        aria-label={props.label}
        aria-autocomplete="list"
        aria-expanded={Boolean(shown?.hits.length)}
        aria-controls={`${id}-hits`}
        aria-activedescendant={markedId}
        data-start={props.isStart || undefined}
        autocomplete="off"
        spellcheck={false}
        maxLength={MAX_LINE_LENGTH}
        placeholder={props.placeholder}
        value={text}
        onInput={(event): void => void type(event.currentTarget.value)}
        onFocus={onFocus}
        onBlur={(): void => accept(marked(), "leaving")}
        onKeyDown={onKeyDown}
      />
      {shown && (
        // Chromium makes whatever scrolls a tab stop, and this one vanishes just as the focus arrives.
        <div class="search-popup" tabIndex={-1}>
          {shown.marked < 0 && (
            <p role="status">{shown.hits.length > 0 ? "Nicht eindeutig: bitte mit ↓ wählen" : props.nothingFound}</p>
          )}
          <div id={`${id}-hits`} role="listbox" aria-label="Treffer" tabIndex={-1}>
            {shown.hits.map((hit, index) => (
              <div
                key={index}
                id={`${id}-${index}`}
                role="option"
                tabIndex={-1}
                aria-selected={index === shown.marked}
                onMouseDown={(event): void => {
                  event.preventDefault();
                  awaited.current = null;
                  accept(hit, "choice");
                }}
              >
                {props.row(hit)}
              </div>
            ))}
          </div>
        </div>
      )}
    </div>
  );
}
