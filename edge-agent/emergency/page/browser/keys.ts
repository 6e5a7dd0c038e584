import { all, around, isTextField } from "./elements.ts";
import { tell } from "./notices.ts";

/** Never a button that acts, so that one Enter too many does nothing. */
export function focusPanel(id: string): void {
  const [first] = all(`#${id} :is(input[type="text"], .listed)`);
  (first ?? document.getElementById(id))?.focus();
}

/** At the console F9 alarms the call being typed, so here it must not alarm for another incident then. */
function pressAlarm(): void {
  const isTyped = all("#call :is(input, textarea)").some((field) => isTextField(field) && field.value !== "");
  const [button] = all(isTyped && around(document.activeElement, "#call") ? "#call .primary" : "#alarm-form .alarm");
  if (button) button.click();
  else tell(document.getElementById("proposal"), "Es wurde nichts alarmiert: Es liegt kein Vorschlag vor.");
}

function functionOf(key: string): (() => void) | undefined {
  if (key === "F9") return pressAlarm;
  if (key === "F5") return () => all('#tasks [action$="/answer"] button')[0]?.click();
  const panel = all(".panel").find(({ dataset }) => dataset.key === key);
  return panel && ((): void => focusPanel(panel.id));
}

/** Moves through a field's hits, the board's tiles, the incidents or the tasks' buttons. */
function step(event: KeyboardEvent): void {
  const list = around(event.target, ".search, #board, #incidents, #tasks");
  if (!list || !(event.target instanceof HTMLElement)) return;
  const rows = all("[data-search], [data-row], .steps button", list);
  event.preventDefault();
  rows[rows.indexOf(event.target) + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
}

export function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  if (event.key === "ArrowDown" || event.key === "ArrowUp") step(event);
  if (event.key === "Enter" && event.repeat) event.preventDefault();
  const act = /^F\d$/.test(event.key) ? functionOf(event.key) : undefined;
  if (!act) return;
  event.preventDefault();
  if (!event.repeat) act();
}
