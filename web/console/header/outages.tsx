import type { ComponentChildren, JSX } from "preact";
import { link } from "../../centre/link.ts";
import { planFailure } from "../../centre/plan.ts";
import { centre } from "../../centre/records.ts";
import { Icon } from "../../components/icon.tsx";
import { inCentreZone } from "../../components/time.tsx";
import { isFault, PATH_STATE_WORDS, radioPaths } from "./radio-state.ts";

function Outage({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <p class="outage" role="alert">
      <Icon name="warning" />
      <b>{title}</b> {children}
    </p>
  );
}

export function Outages(): JSX.Element | null {
  const agent = centre.value?.agent;
  if (link.value.state === "down") {
    return (
      <Outage title="Keine Verbindung zur Leitstelle.">
        Die Anzeige ist veraltet, Stand {inCentreZone(link.value.lastHeardAt)} Uhr. Leitfeuer verbindet sich von selbst
        neu.
      </Outage>
    );
  }
  if (!agent) return null;
  const faults = agent.connected ? radioPaths(agent).filter(isFault) : [];
  return (
    <>
      {!agent.connected && (
        <Outage title="Funkanbindung getrennt.">
          Alarme werden nicht ausgesendet, Statusmeldungen kommen nicht an. Auf anderem Weg alarmieren.
        </Outage>
      )}
      {faults.map(({ name, state, consequence }) => (
        <Outage key={name} title={`${name} ${PATH_STATE_WORDS[state]}.`}>
          {state === "partly" ? "Mindestens ein Gerät ist ausgefallen." : consequence}
        </Outage>
      ))}
      {planFailure.value && (
        <Outage title="Der neue Alarmplan ist noch nicht geladen.">Namen und Suche können veraltet sein.</Outage>
      )}
    </>
  );
}
