import { watchingAims } from "./aim.js";
import { all, around } from "./elements.js";

const SUCCESS_SHOWN_MS = 8000;

/** @type {WeakMap<Element, number>} */
const timers = new WeakMap();

/**
 * Says in an element's panel what became of an entry. A refusal stays until the next entry there.
 * @param {EventTarget | null} element
 * @param {string} text
 * @param {"danger" | "info"} [tone]
 * @returns {void}
 */
export function tell(element, text, tone = "danger") {
  const panel = around(element, ".panel");
  const [notice] = panel ? all(".notice", panel) : [];
  if (!notice) return;
  clearTimeout(timers.get(notice));
  watchingAims(() => {
    notice.className = `notice tone-${tone}`;
    notice.textContent = text;
  });
  if (tone === "info" && text) timers.set(notice, setTimeout(tell, SUCCESS_SHOWN_MS, notice, ""));
}
