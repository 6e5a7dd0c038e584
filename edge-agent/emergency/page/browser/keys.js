import { all, around, isTextField } from "./elements.js";
import { tell } from "./notices.js";

/**
 * Never a button that acts, so that one Enter too many does nothing.
 * @param {string} id
 * @returns {void}
 */
export function focusPanel(id) {
  const [first] = all(`#${id} :is(input[type="text"], .listed)`);
  (first ?? document.getElementById(id))?.focus();
}

/**
 * At the console F9 alarms the call being typed, so here it must not alarm for another incident then.
 * @returns {void}
 */
function pressAlarm() {
  const isTyped = all("#call :is(input, textarea)").some((field) => isTextField(field) && field.value !== "");
  const [button] = all(isTyped && around(document.activeElement, "#call") ? "#call .primary" : "#alarm-form .alarm");
  if (button) button.click();
  else tell(document.getElementById("proposal"), "Es wurde nichts alarmiert: Es liegt kein Vorschlag vor.");
}

/**
 * @param {string} key
 * @returns {(() => void) | undefined}
 */
function functionOf(key) {
  if (key === "F9") return pressAlarm;
  if (key === "F5") return () => all('#tasks [action$="/answer"] button')[0]?.click();
  const panel = all(".panel").find(({ dataset }) => dataset.key === key);
  return panel && (() => focusPanel(panel.id));
}

/**
 * Moves through a field's hits, the board's tiles, the incidents or the tasks' buttons.
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function step(event) {
  const list = around(event.target, ".search, #board, #incidents, #tasks");
  if (!list || !(event.target instanceof HTMLElement)) return;
  const rows = all("[data-search], [data-row], .steps button", list);
  event.preventDefault();
  rows[rows.indexOf(event.target) + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
}

/**
 * @param {KeyboardEvent} event
 * @returns {void}
 */
export function onKey(event) {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  if (event.key === "ArrowDown" || event.key === "ArrowUp") step(event);
  if (event.key === "Enter" && event.repeat) event.preventDefault();
  const act = /^F\d$/.test(event.key) ? functionOf(event.key) : undefined;
  if (!act) return;
  event.preventDefault();
  if (!event.repeat) act();
}
