import { watchingAims } from "./aim.js";
import { restoreDrafts } from "./drafts.js";
import { all, isTextField } from "./elements.js";
import { morph } from "./morph.js";
import { announceNewTasks, play } from "./sound.js";

const EVERY_MS = 1000;
const PATIENCE_MS = 3000;

let asked = 0;
let answered = 0;

/**
 * @param {string | null} cause Null while the agent answers.
 * @returns {void}
 */
function showLoss(cause) {
  if (cause && !document.body.classList.contains("is-lost")) play("lost");
  document.body.classList.toggle("is-lost", cause !== null);
  document.title = cause ? "GETRENNT · Notbetrieb" : "Notbetrieb · Leitfeuer";
  const clock = all("#clock")[0]?.textContent;
  const text = cause ? `${cause}${clock ? ` Letzter Stand: ${clock} Uhr.` : ""}` : "";
  for (const banner of all("#lost")) banner.hidden = cause === null;
  for (const title of all("#lost b")) if (title.textContent !== text) title.textContent = text;
}

/**
 * @param {string} markup
 * @returns {void}
 */
function show(markup) {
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

/**
 * Draws the desk afresh. An answer that a later one has overtaken is dropped.
 * @returns {Promise<void>}
 */
export async function refresh() {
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

/** @returns {Promise<void>} */
export async function keepFresh() {
  try {
    await refresh();
  } catch (error) {
    showLoss("Die Seite ist gestört. Bitte neu laden.");
    throw error;
  } finally {
    setTimeout(keepFresh, EVERY_MS);
  }
}
