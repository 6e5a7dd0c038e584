import "./virtual-list.css";
import {
  defaultRangeExtractor,
  elementScroll,
  observeElementOffset,
  observeElementRect,
  type Range,
  Virtualizer,
  type VirtualizerOptions,
} from "@tanstack/virtual-core";
import { Fragment, type JSX } from "preact";
import { useCallback, useLayoutEffect, useMemo, useReducer, useRef, useState } from "preact/hooks";

/** Up to here a list is drawn whole, so that the browser's own search finds all of it. */
const MOST_DRAWN_WHOLE = 40;
const ROWS_BEYOND_VIEW = 6;
const AROUND_FOCUS = [-2, -1, 0, 1, 2];

interface Props {
  /** One for each row. A new array makes the list lay itself out again. */
  keys: string[];
  /** A guess; rows are measured once they are drawn. */
  rowPixels: number;
  /** Drawn even while out of sight. */
  pinned?: (string | null | undefined)[];
  /** "none" where the parent is a list box. */
  role?: "none";
  /** Exactly one `li`. */
  row(key: string, index: number): JSX.Element;
}

type Options = VirtualizerOptions<HTMLElement, HTMLElement>;

function useVirtualizer(options: Options): Virtualizer<HTMLElement, HTMLElement> {
  const [, redraw] = useReducer((count: number, _: null) => count + 1, 0);
  const [virtualizer] = useState(() => new Virtualizer(options));
  virtualizer.setOptions({ ...options, onChange: () => redraw(null) });
  // The browser's scroll anchoring does this, and both together would overshoot.
  virtualizer.shouldAdjustScrollPositionOnItemSizeChange = (): boolean => false;
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => virtualizer._willUpdate());
  return virtualizer;
}

/**
 * Draws only the rows that its scrolling parent shows. The first, the last and those around the focus are always
 * there, so that Home, End and the arrow keys find their target and scrolling never takes the focus away.
 */
export function VirtualList({ keys, rowPixels, pinned = [], role, row }: Props): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  const [focused, setFocused] = useState<string | null>(null);
  const places = useMemo(() => new Map(keys.map((key, index) => [key, index])), [keys]);
  const focusedAt = places.get(focused ?? "") ?? 0;
  const kept = [
    ...(keys.length <= MOST_DRAWN_WHOLE ? keys.keys() : [0, keys.length - 1]),
    ...AROUND_FOCUS.map((step) => focusedAt + step),
    ...pinned.flatMap((key) => places.get(key ?? "") ?? []),
  ];
  const virtualizer = useVirtualizer({
    count: keys.length,
    overscan: ROWS_BEYOND_VIEW,
    getScrollElement: () => list.current?.parentElement ?? null,
    getItemKey: useCallback((index: number) => keys[index] ?? index, [keys]),
    estimateSize: () => rowPixels,
    observeElementRect,
    observeElementOffset,
    scrollToFn: elementScroll,
  });
  // Brings the measurements up to date.
  virtualizer.getTotalSize();
  const inView = virtualizer.calculateRange();
  const range: Range | null = inView && { ...inView, overscan: ROWS_BEYOND_VIEW, count: keys.length };
  const drawn = [...new Set([...kept, ...(range ? defaultRangeExtractor(range) : [])])]
    .filter((index) => index >= 0 && index < keys.length)
    .sort((a, b) => a - b);

  useLayoutEffect(() => {
    const rows = [...(list.current?.querySelectorAll<HTMLElement>(":scope > :not(.virtual-gap)") ?? [])];
    for (const [place, element] of rows.entries()) {
      const index = String(drawn[place]);
      if (element.dataset.index !== index) element.dataset.index = index;
    }
    virtualizer.measureElement(null);
    for (const element of rows) virtualizer.measureElement(element);
  });

  function noteFocus({ target }: FocusEvent): void {
    const index = target instanceof Element ? target.closest<HTMLElement>("[data-index]")?.dataset.index : undefined;
    setFocused(keys[Number(index)] ?? null);
  }

  function gapBefore(index: number, previous = -1): JSX.Element[] {
    if (index === previous + 1) return [];
    const { measurementsCache: measured } = virtualizer;
    const height = (measured[index]?.start ?? 0) - (measured[previous]?.end ?? 0);
    return [<li key={`gap ${keys[index]}`} class="virtual-gap" aria-hidden="true" style={{ height: `${height}px` }} />];
  }

  return (
    <ul ref={list} role={role} onFocusIn={noteFocus}>
      {drawn.flatMap((index, place) => [
        ...gapBefore(index, drawn[place - 1]),
        <Fragment key={keys[index]}>{row(keys[index] ?? "", index)}</Fragment>,
      ])}
    </ul>
  );
}
