import { html } from "hono/html";
import type { DeviceState } from "../../../../schema/state.ts";
import type { Situation } from "../../mode.ts";
import type { PageSource } from "../routes.ts";
import { BRAND } from "./pages.ts";
import { type Content, type Html, type Tone, tag, time } from "./parts.ts";

function banner(tone: Tone, title: Content, text: string): Html {
  return html`<p class="banner tone-${tone}" id="phase" role="status"><b>${title}</b> <span>${text}</span></p>`;
}

function phaseBanner({ mode, isLinked }: PageSource, situation: Situation | undefined): Html {
  if (!situation) {
    return banner(
      "danger",
      "Kein Alarmplan.",
      "Von hier lässt sich nicht alarmieren. Bitte auf anderem Weg alarmieren.",
    );
  }
  if (mode.phase === "emergency") {
    const title = html`Notbetrieb. Letzter Kontakt zum Dienst: ${time(situation.context, situation.knownUntil)} Uhr.`;
    const text =
      "Was seither an einer Konsole eingegeben wurde, fehlt hier. Status und Eingaben dieser Seite gehen später ins Einsatztagebuch.";
    return banner("warning", title, text);
  }
  if (!isLinked()) {
    return banner(
      "warning",
      "Der Agent sucht die Verbindung zum Dienst.",
      "Bleibt sie aus, beginnt in wenigen Sekunden der Notbetrieb.",
    );
  }
  if (mode.phase === "returning") {
    const text =
      "Begonnenes lässt sich hier noch wenige Minuten lang beenden. Einsatznummern können sich geändert haben.";
    return banner("good", "Der Dienst ist wieder erreichbar. Bitte zurück an die Konsole.", text);
  }
  const text = "Diese Seite zeigt nur an. Sie nimmt Eingaben an, sobald der Agent den Dienst nicht mehr erreicht.";
  return banner("info", "Kein Notbetrieb: Der Agent erreicht den Dienst. Bitte an der Konsole arbeiten.", text);
}

function deviceLamps(devices: DeviceState[]): Content {
  const down = devices.filter(({ connected }) => !connected).map(({ name }) => tag("danger", `${name} getrennt`));
  const canAlarm = devices.some(({ abilities }) => abilities.includes("five-tone") || abilities.includes("pager-text"));
  if (!canAlarm) return [tag("danger", "Kein Alarmgeber eingerichtet"), down];
  return down.length > 0 ? down : tag("good", "Alle Geräte verbunden");
}

export function header(source: PageSource, situation: Situation | undefined): Html {
  const context = situation?.context;
  return html`<header class="top">
    ${BRAND}
    <span class="muted">${context?.index.plan.name}</span>
    <span class="lamps">${deviceLamps(source.devices())}</span>
    <span class="tag tone-warning silent">Ton erst nach einem Tastendruck</span>
    <button type="button" class="button quiet" id="theme">Hell / Dunkel</button>
    <form method="post" action="/sign-out" id="sign-out"><button class="button quiet">Abmelden</button></form>
    <b id="clock">${context && time(context, context.now, "second")}</b>
  </header>
  ${phaseBanner(source, situation)}`;
}
