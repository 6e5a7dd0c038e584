import { html } from "hono/html";
import type { Content, Html } from "./parts.ts";

export const BRAND = html`<h1 class="brand"><img src="/assets/icon.svg" alt="">Leitfeuer <span class="mode">Notbetrieb</span></h1>`;

function page(body: Content): Html {
  return html`<!doctype html>
<html lang="de">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Notbetrieb · Leitfeuer</title>
  <link rel="icon" href="/assets/icon.svg">
  <link rel="stylesheet" href="/assets/base.css">
  <link rel="stylesheet" href="/assets/panels.css">
  <link rel="stylesheet" href="/assets/desk.css">
</head>
<body>${body}</body>
</html>`;
}

export function signInPage(refusal?: string): Html {
  return page(html`<form class="card" method="post" action="/sign-in">
    ${BRAND}
    <p>Hier wird alarmiert, wenn die Konsole den Dienst nicht erreicht. Bitte mit dem Notfallpasswort der Leitstelle anmelden.</p>
    <label class="field"><span>Notfallpasswort</span><input type="password" name="password" autocomplete="current-password" autofocus></label>
    <p class="notice tone-danger" role="alert">${refusal}</p>
    <button class="button primary">Anmelden</button>
  </form>`);
}

export function failurePage(text: string): Html {
  return page(html`<main class="card">
    ${BRAND}
    <p class="notice tone-danger" role="alert">${text}</p>
    <a class="button primary" href="/" autofocus>Zum Notbetrieb</a>
  </main>`);
}

/** The warning is there from the start, since it is needed when the agent can no longer send it. */
export function deskPage(desk: Html): Html {
  return page(html`<noscript><p class="banner lost">Diese Seite braucht JavaScript. Ohne es bleibt die Anzeige stehen.</p></noscript>
  <p class="banner lost" id="lost" role="alert" hidden>
    <b></b>
    <span>Die Anzeige ist veraltet, und von hier lässt sich nicht alarmieren. Bitte auf anderem Weg alarmieren. Die Seite versucht es weiter; Eingetipptes bleibt erhalten.</span>
  </p>
  <div id="desk">${desk}</div>
  <script type="module" src="/assets/desk.ts"></script>`);
}
