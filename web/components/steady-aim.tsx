import { useSignal } from "@preact/signals";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** About the time from seeing a change to holding back a press that is under way. */
const REACTION_MS = 600;
const REFUSAL_SHOWN_MS = 4000;

interface Sighting {
  meaning: string | undefined;
  top: number;
  changedAt: number;
  movedAt: number;
}

function watchControls(list: HTMLElement, onRefuse: () => void): () => void {
  const sightings = new WeakMap<Element, Sighting>();
  let focusedAt = 0;
  function look(): void {
    const at = performance.now();
    for (const control of list.querySelectorAll<HTMLElement>("[data-aim]")) {
      const before = sightings.get(control);
      const [meaning, top] = [control.dataset.aim, control.getBoundingClientRect().top + list.scrollTop];
      const changedAt = before && before.meaning === meaning ? before.changedAt : at;
      const movedAt = before && Math.abs(before.top - top) < 2 ? before.movedAt : at;
      sightings.set(control, { meaning, top, changedAt, movedAt });
    }
  }
  function noteFocus(): void {
    focusedAt = performance.now();
  }
  function check(event: MouseEvent): void {
    const control = event.target instanceof Element ? event.target.closest("[data-aim]") : null;
    if (!control) return;
    look();
    const { changedAt = 0, movedAt = 0 } = sightings.get(control) ?? {};
    // A control that had the focus before it moved is still the one that the keyboard meant.
    const hasKeptFocus = event.detail === 0 && focusedAt < movedAt;
    if (performance.now() - Math.max(changedAt, hasKeptFocus ? 0 : movedAt) >= REACTION_MS) return;
    event.stopPropagation();
    onRefuse();
  }
  const [changes, resizes] = [new MutationObserver(look), new ResizeObserver(look)];
  changes.observe(list, { subtree: true, childList: true, characterData: true, attributeFilter: ["data-aim", "open"] });
  resizes.observe(list);
  list.addEventListener("focusin", noteFocus);
  list.addEventListener("click", check, true);
  return (): void => {
    changes.disconnect();
    resizes.disconnect();
    list.removeEventListener("focusin", noteFocus);
    list.removeEventListener("click", check, true);
  };
}

/**
 * For a scrolling list that changes by itself. A control marked `data-aim`, whose value says what it does, takes no
 * press just after it appeared, moved or changed its meaning: that press was meant for something else.
 */
export function useSteadyAim(): { list: RefObject<HTMLDivElement | null>; refusal: JSX.Element | null } {
  const list = useRef<HTMLDivElement>(null);
  const isRefused = useSignal(false);
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function refuse(): void {
      isRefused.value = true;
      clearTimeout(timer);
      timer = setTimeout(() => {
        isRefused.value = false;
      }, REFUSAL_SHOWN_MS);
    }
    return list.current ? watchControls(list.current, refuse) : undefined;
  }, []);
  const refusal = (
    <span class="tag tone-warning" role="alert">
      Liste geändert, nichts ausgeführt
    </span>
  );
  return { list, refusal: isRefused.value ? refusal : null };
}
