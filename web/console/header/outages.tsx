import type { ComponentChildren, JSX } from "preact";
import { emergencyPages } from "../../centre/emergency-pages.ts";
import { link } from "../../centre/link.ts";
import { planFailure } from "../../centre/plan.ts";
import { centre } from "../../centre/records.ts";
import { EmergencyAdvice } from "../../components/emergency-link.tsx";
import { Icon } from "../../components/icon.tsx";
import { inCentreZone } from "../../components/time.tsx";
import { currentFaults } from "./live-radio.ts";

function Outage({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <p>
      <Icon name="warning" /> <b>{title}</b> {children}
    </p>
  );
}

function RadioOutages(): JSX.Element {
  if (!centre.value?.agent.connected) {
    return (
      <>
        <Outage title="Funkanbindung getrennt.">
          Alarme von diesem Platz werden nicht ausgesendet, Statusmeldungen kommen nicht an.
          {emergencyPages.value.length === 0 && " Auf anderem Weg alarmieren."}
        </Outage>
        <EmergencyAdvice />
      </>
    );
  }
  return (
    <>
      {currentFaults.value.map(({ title, consequence }) => (
        <Outage key={title} title={title}>
          {consequence}
        </Outage>
      ))}
    </>
  );
}

/** One bar, however many faults: a single radio can take three abilities with it. */
export function Outages(): JSX.Element {
  return (
    <div class="outage" role="alert">
      {link.value.state === "down" ? (
        <>
          <Outage title="Keine Verbindung zur Leitstelle.">
            Die Anzeige ist veraltet, Stand {inCentreZone(link.value.lastHeardAt)} Uhr. Leitfeuer verbindet sich von
            selbst neu.
          </Outage>
          <EmergencyAdvice />
        </>
      ) : (
        <>
          <RadioOutages />
          {planFailure.value && (
            <Outage title="Der neue Alarmplan ist noch nicht geladen.">Namen und Suche können veraltet sein.</Outage>
          )}
        </>
      )}
    </div>
  );
}
