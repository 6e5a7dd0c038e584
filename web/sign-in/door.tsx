import "./door.css";
import type { ComponentChildren, JSX } from "preact";
import { EmergencyAdvice } from "../components/emergency-link.tsx";
import { Loading, Notice } from "../components/notice.tsx";

export function Door({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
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

export function Starting({ failure }: { failure: string | null }): JSX.Element {
  return (
    <Door title={failure ? "Der Einsatzleitplatz ist nicht bereit" : "Einen Augenblick"}>
      {failure && <Notice tone="danger">{failure}</Notice>}
      {failure && <EmergencyAdvice />}
      <Loading>{failure ? "Leitfeuer versucht es weiter." : "Leitfeuer wird geladen …"}</Loading>
    </Door>
  );
}

export function Crashed(): JSX.Element {
  return (
    <Door title="Die Anzeige ist ausgefallen">
      <Notice tone="danger">Dieser Platz zeigt die Lage nicht mehr an.</Notice>
      <p>Einsätze und Ihre Eingaben bleiben erhalten.</p>
      <EmergencyAdvice />
      <button type="button" class="button primary" onClick={(): void => location.reload()}>
        Neu laden
      </button>
    </Door>
  );
}
