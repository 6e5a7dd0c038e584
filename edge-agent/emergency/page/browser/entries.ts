import { eraserFor } from "./drafts.ts";
import { all, around } from "./elements.ts";
import { focusPanel } from "./keys.ts";
import { tell } from "./notices.ts";
import { refresh } from "./refresh.ts";

const PATIENCE_MS = 5000;
const NO_ANSWER = "Keine Antwort vom Agenten: Ob die Eingabe ausgeführt wurde, ist unbekannt. Bitte den Stand prüfen.";

const underWay: Set<string> = new Set();

/** The same for as long as the same entry is sent without success. `randomUUID` is missing on a page without TLS. */
function keyFor(form: string, content: string): string {
  const last = JSON.parse(sessionStorage.getItem(form) ?? "null");
  if (last?.content === content) return last.key;
  const key = [...crypto.getRandomValues(new Uint32Array(4))]
    .map((part) => part.toString(16).padStart(8, "0"))
    .join("");
  sessionStorage.setItem(form, JSON.stringify({ content, key }));
  return key;
}

export function changeView(view: string): void {
  const isOther = new URLSearchParams(view).get("incident") !== new URLSearchParams(location.search).get("incident");
  for (const body of all(`:is(#incident${isOther ? ", #proposal" : ""}) .panel-body`)) body.scrollTop = 0;
  history.replaceState(null, "", view);
  for (const panel of all("#proposal, #incident")) tell(panel, "");
}

async function post(form: HTMLFormElement): Promise<{ ok: boolean; text?: string; view?: string; field?: string }> {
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

export async function enter(form: HTMLFormElement): Promise<void> {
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
