import { isHasty } from "./aim.ts";
import { eraserFor, keepDraft, restoreDrafts } from "./drafts.ts";
import { all, around, isTextField } from "./elements.ts";
import { changeView, enter } from "./entries.ts";
import { focusPanel, onKey } from "./keys.ts";
import { tell } from "./notices.ts";
import { keepFresh, refresh } from "./refresh.ts";
import { allowSound } from "./sound.ts";

const TYPING_PAUSE_MS = 80;

let searching = 0;

function choose(hit: HTMLElement): void {
  const field = document.getElementById(hit.dataset.fill ?? "");
  if (!isTextField(field) || !field.form) return;
  field.value = hit.getAttribute("value") ?? "";
  keepDraft(field);
  const controls = all('input[type="text"], .button', field.form);
  controls[controls.indexOf(field) + 1]?.focus();
  void refresh();
}

async function goTo({ view = "", next = "" }: DOMStringMap): Promise<void> {
  changeView(view);
  await refresh();
  focusPanel(next);
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  localStorage.setItem("theme", dataset.theme);
}

function onClick(event: MouseEvent): void {
  const button = around(event.target, "button");
  if (!button) return;
  if (event.detail > 1) event.preventDefault();
  else if (isHasty(button, event.detail > 0)) {
    event.preventDefault();
    tell(button, "Nicht ausgeführt: Die Anzeige hat sich eben geändert. Bitte prüfen und noch einmal drücken.");
  } else if (button.dataset.fill) choose(button);
  else if (button.dataset.view) void goTo(button.dataset);
  else if (button.id === "theme") switchTheme();
}

addEventListener("click", onClick);
addEventListener("keydown", onKey);
addEventListener("input", ({ target }) => {
  if (!isTextField(target)) return;
  keepDraft(target);
  if (!target.hasAttribute("data-search")) return;
  clearTimeout(searching);
  searching = setTimeout(refresh, TYPING_PAUSE_MS);
});
addEventListener("reset", ({ target }) => {
  if (!(target instanceof HTMLFormElement)) return;
  eraserFor(target)();
  tell(target, "");
  void refresh();
});
addEventListener("submit", (event) => {
  if (!(event.target instanceof HTMLFormElement)) return;
  if (event.target.id === "sign-out") {
    sessionStorage.clear();
    return;
  }
  event.preventDefault();
  void enter(event.target);
});
document.addEventListener("visibilitychange", refresh);

document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";
allowSound();
restoreDrafts();
focusPanel("call");
void keepFresh();
