import { watchingAims } from "./aim.ts";
import { all, around } from "./elements.ts";

const SUCCESS_SHOWN_MS = 8000;

const timers: WeakMap<Element, number> = new WeakMap();

/** Says in an element's panel what became of an entry. A refusal stays until the next entry there. */
export function tell(element: EventTarget | null, text: string, tone: "danger" | "info" = "danger"): void {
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
