const AWAITED_MS = 5000;

let stopAwaiting = (): void => undefined;

/** A command's reply can overtake the socket's news of it. Whoever has gone on working meanwhile keeps their place. */
function focusOnArrival(id: string): void {
  const ending = new AbortController();
  const observer = new MutationObserver(() => {
    if (document.getElementById(id)) focusNow(id);
  });
  const timer = setTimeout(() => stopAwaiting(), AWAITED_MS);
  stopAwaiting = (): void => {
    observer.disconnect();
    clearTimeout(timer);
    ending.abort();
  };
  observer.observe(document.body, { childList: true, subtree: true });
  for (const type of ["focusin", "input"]) addEventListener(type, stopAwaiting, { signal: ending.signal });
}

function focusNow(id: string): void {
  stopAwaiting();
  const element = document.getElementById(id);
  if (element) element.focus();
  else focusOnArrival(id);
}

/** Moves the focus once the pending changes are drawn, or else when the element appears. */
export function focusSoon(id: string): void {
  setTimeout(focusNow, 0, id);
}

/** Focuses a panel where work in it starts: its marked element, else its first row, else the panel itself. */
export function focusPanel(id: string): void {
  const panel = document.getElementById(id);
  const start = panel?.querySelector<HTMLElement>("[data-start]:enabled") ?? panel?.querySelector("[data-row]");
  (start ?? panel)?.focus();
}

function rowAcross(rows: HTMLElement[], from: HTMLElement, step: 1 | -1): HTMLElement | undefined {
  const origin = from.getBoundingClientRect();
  const index = rows.indexOf(from);
  const ahead = step === 1 ? rows.slice(index + 1) : rows.slice(0, index).reverse();
  let best: { row: HTMLElement; top: number; offset: number } | undefined;
  for (const row of ahead) {
    const { top, left } = row.getBoundingClientRect();
    if (top === origin.top) continue;
    if (best && top !== best.top) break;
    const offset = Math.abs(left - origin.left);
    if (!best || offset < best.offset) best = { row, top, offset };
  }
  return best?.row;
}

/** Arrow keys for a list or grid whose items are marked `data-row`. */
export function moveBetweenRows(event: KeyboardEvent): void {
  const { target, currentTarget } = event;
  if (!(target instanceof HTMLElement && currentTarget instanceof HTMLElement)) return;
  if (target.matches("input, select, textarea")) return;
  const rows = [...currentTarget.querySelectorAll<HTMLElement>("[data-row]")].filter((row) => row.checkVisibility());
  const moves: Record<string, () => HTMLElement | undefined> = {
    ArrowDown: () => rowAcross(rows, target, 1),
    ArrowUp: () => rowAcross(rows, target, -1),
    ArrowRight: () => rows[rows.indexOf(target) + 1],
    ArrowLeft: () => rows[rows.indexOf(target) - 1],
    Home: () => rows[0],
    End: () => rows.at(-1),
  };
  const move = moves[event.key];
  if (!move || rows.length === 0) return;
  event.preventDefault();
  (rows.includes(target) ? move() : rows[0])?.focus();
}
