import { watchingAims } from "./aim.ts";
import { restoreDrafts } from "./drafts.ts";
import { all, isTextField } from "./elements.ts";
import { morph } from "./morph.ts";
import { announceNewTasks, play } from "./sound.ts";

const EVERY_MS = 1000;
const PATIENCE_MS = 3000;

let asked = 0;
let answered = 0;

/** `cause`: null while the agent answers. */
function showLoss(cause: string | null): void {
  if (cause && !document.body.classList.contains("is-lost")) play("lost");
  document.body.classList.toggle("is-lost", cause !== null);
  document.title = cause ? "GETRENNT · Notbetrieb" : "Notbetrieb · Leitfeuer";
  const clock = all("#clock")[0]?.textContent;
  const text = cause ? `${cause}${clock ? ` Letzter Stand: ${clock} Uhr.` : ""}` : "";
  for (const banner of all("#lost")) banner.hidden = cause === null;
  for (const title of all("#lost b")) if (title.textContent !== text) title.textContent = text;
}

function show(markup: string): void {
  const template = document.createElement("template");
  template.innerHTML = markup;
  const focused = document.activeElement;
  watchingAims(() => {
    showLoss(null);
    for (const desk of all("#desk")) morph(desk, template.content);
    announceNewTasks();
  });
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
  restoreDrafts();
}

/** Draws the desk afresh. An answer that a later one has overtaken is dropped. */
export async function refresh(): Promise<void> {
  const turn = ++asked;
  const view = location.search;
  const query = new URLSearchParams(view);
  for (const { id, value } of all("[data-search]").filter(isTextField)) if (value) query.set(id, value);
  const reply = await fetch(`/desk?${query}`, { signal: AbortSignal.timeout(PATIENCE_MS) })
    .then(async (response) => ({ status: response.status, markup: await response.text() }))
    .catch(() => null);
  if (turn < answered || view !== location.search) return;
  answered = turn;
  if (reply?.status === 200) show(reply.markup);
  else if (reply?.status === 401) location.reload();
  else showLoss(reply ? "Der Agent meldet einen Fehler." : "Keine Verbindung zum Agenten.");
}

export async function keepFresh(): Promise<void> {
  try {
    await refresh();
  } catch (error) {
    showLoss("Die Seite ist gestört. Bitte neu laden.");
    throw error;
  } finally {
    setTimeout(keepFresh, EVERY_MS);
  }
}
