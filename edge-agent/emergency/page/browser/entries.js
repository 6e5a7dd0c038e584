import { eraserFor } from "./drafts.js";
import { all, around } from "./elements.js";
import { focusPanel } from "./keys.js";
import { tell } from "./notices.js";
import { refresh } from "./refresh.js";

const PATIENCE_MS = 5000;
const NO_ANSWER = "Keine Antwort vom Agenten: Ob die Eingabe ausgeführt wurde, ist unbekannt. Bitte den Stand prüfen.";

/** @type {Set<string>} */
const underWay = new Set();

/**
 * The same for as long as the same entry is sent without success. `randomUUID` is missing on a page without TLS.
 * @param {string} form
 * @param {string} content
 * @returns {string}
 */
function keyFor(form, content) {
  const last = JSON.parse(sessionStorage.getItem(form) ?? "null");
  if (last?.content === content) return last.key;
  const key = [...crypto.getRandomValues(new Uint32Array(4))]
    .map((part) => part.toString(16).padStart(8, "0"))
    .join("");
  sessionStorage.setItem(form, JSON.stringify({ content, key }));
  return key;
}

/**
 * @param {string} view
 * @returns {void}
 */
export function changeView(view) {
  const isOther = new URLSearchParams(view).get("incident") !== new URLSearchParams(location.search).get("incident");
  for (const body of all(`:is(#incident${isOther ? ", #proposal" : ""}) .panel-body`)) body.scrollTop = 0;
  history.replaceState(null, "", view);
  for (const panel of all("#proposal, #incident")) tell(panel, "");
}

/**
 * @param {HTMLFormElement} form
 * @returns {Promise<{ ok: boolean, text?: string, view?: string, field?: string }>}
 */
async function post(form) {
  const body = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
  body.set("key", keyFor(form.id, `${body}`));
  try {
    const response = await fetch(form.action, { method: "POST", body, signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.ok) sessionStorage.removeItem(form.id);
    return { ...(await response.json()), ok: response.ok };
  } catch {
    return { ok: false, text: NO_ANSWER };
  }
}

/**
 * @param {HTMLFormElement} form
 * @returns {Promise<void>}
 */
export async function enter(form) {
  if (underWay.has(form.id)) return;
  underWay.add(form.id);
  const [panel, erase] = [around(form, ".panel"), eraserFor(form)];
  const { ok, text = "", view, field } = await post(form);
  if (ok) {
    erase();
    if (view) changeView(view);
    around(form, "details")?.removeAttribute("open");
  }
  tell(panel, text, ok ? "info" : "danger");
  const focused = document.activeElement;
  await refresh().finally(() => underWay.delete(form.id));
  if (![focused, document.body].includes(document.activeElement)) return;
  if (field) all(`[name="${field}"]`, form)[0]?.focus();
  else if (ok && form.dataset.next) focusPanel(form.dataset.next);
  else if (document.activeElement === document.body) panel?.focus();
}
