import "./sign-in.css";
import type { ComponentChildren, JSX } from "preact";
import type { SignedOutCause } from "../centre/access.ts";
import { EmergencyAdvice } from "../components/emergency-link.tsx";
import { Loading, Notice, type Tone } from "../components/notice.tsx";

const CAUSES: Record<SignedOutCause, { title: string; notice?: { tone: Tone; text: string } }> = {
  "no-session": { title: "Anmelden" },
  "bad-link": {
    title: "Anmeldung nicht möglich",
    notice: { tone: "warning", text: "Dieser Anmeldelink ist ungültig oder abgelaufen." },
  },
  ended: {
    title: "Die Sitzung ist beendet",
    notice: { tone: "danger", text: "Dieser Platz zeigt keine Einsätze mehr an und kann nicht alarmieren." },
  },
  left: { title: "Sie sind abgemeldet" },
};

function Door({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <main class="door">
      <div class="door-card">
        <p class="door-brand">
          <img src="/favicon.svg" alt="" width={36} height={36} />
          Leitfeuer
        </p>
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}

export function SignIn({ cause }: { cause: SignedOutCause }): JSX.Element {
  const { title, notice } = CAUSES[cause];
  return (
    <Door title={title}>
      {notice && <Notice tone={notice.tone}>{notice.text}</Notice>}
      <p>Öffnen Sie den Anmeldelink Ihrer Leitstelle in diesem Browser. Er führt direkt zum Einsatzleitplatz.</p>
      <p class="muted">Den Link zeigt Leitfeuer beim Start an. Einen neuen erhalten Sie von Ihrer Systembetreuung.</p>
    </Door>
  );
}

export function Starting({ failure }: { failure: string | null }): JSX.Element {
  return (
    <Door title={failure ? "Der Einsatzleitplatz ist nicht bereit" : "Einsatzleitplatz"}>
      {failure && <Notice tone="danger">{failure}</Notice>}
      {failure && <EmergencyAdvice />}
      <Loading>{failure ? "Leitfeuer versucht es weiter." : "Alarmplan und Lage werden geladen …"}</Loading>
    </Door>
  );
}

export function Crashed(): JSX.Element {
  return (
    <Door title="Die Anzeige ist ausgefallen">
      <Notice tone="danger">Dieser Platz zeigt die Lage nicht mehr an.</Notice>
      <p>Einsätze und Ihre Eingaben bleiben erhalten.</p>
      <button type="button" class="button primary" onClick={(): void => location.reload()}>
        Neu laden
      </button>
    </Door>
  );
}
