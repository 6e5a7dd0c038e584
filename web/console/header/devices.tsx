import "./devices.css";
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { AgentState, DeviceState } from "../../../schema/state.ts";
import { airways } from "../../centre/airways.ts";
import { isLive } from "../../centre/link.ts";
import { agents } from "../../centre/records.ts";
import { Dialog } from "../../components/dialog.tsx";
import { EmergencyLink } from "../../components/emergency-link.tsx";
import { Empty, Notice } from "../../components/notice.tsx";
import { Time } from "../../components/time.tsx";
import { joined } from "../../components/wording.ts";
import { ABILITIES, isCovered } from "./radio-state.ts";

const isOpen = signal(false);

export function openDevices(): void {
  isOpen.value = true;
}

function close(): void {
  isOpen.value = false;
}

function Connection({ connected, isMadeUpFor }: { connected: boolean; isMadeUpFor: boolean }): JSX.Element {
  if (!isLive.value) return <span class="tag">zuletzt {connected ? "verbunden" : "getrennt"}</span>;
  if (connected) return <span class="tag tone-good">verbunden</span>;
  return <span class={isMadeUpFor ? "tag tone-warning" : "tag tone-danger"}>getrennt{isMadeUpFor && ", ersetzt"}</span>;
}

function Device({ device }: { device: DeviceState }): JSX.Element {
  const { name, abilities, channels, districts, connected } = device;
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{abilities.map((ability) => ABILITIES[ability].name).join(", ")}</td>
      <td>{joined(channels && `Kanal ${channels.join(", ")}`, districts?.join(", ")) || "überall"}</td>
      <td>
        <Connection connected={connected} isMadeUpFor={isCovered(agents.value, device, airways.value)} />
      </td>
    </tr>
  );
}

function roleOf(agent: AgentState): string | false {
  const [active, standby] = agents.value;
  return standby !== undefined && agent.connected && (agent === active ? "aktiv" : "Reserve");
}

function Agent({ agent }: { agent: AgentState }): JSX.Element {
  const { name = "Funkanbindung", connected, since, devices, emergencyUrl } = agent;
  const isMadeUpFor =
    agents.value.some((each) => each.connected) &&
    devices.every((device) => isCovered(agents.value, device, airways.value));
  return (
    <section class="agent" aria-label={name}>
      <h3>
        <b>{joined(name, roleOf(agent))}</b> <Connection connected={connected} isMadeUpFor={isMadeUpFor} />
        {since && (
          <span>
            seit <Time at={since} />
          </span>
        )}
      </h3>
      <table>
        <thead>
          <tr>
            {["Gerät", "Aufgabe", "Gilt für", "Zustand"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {devices.map((device, place) => (
            <Device key={place} device={device} />
          ))}
        </tbody>
      </table>
      <p class="muted">
        {emergencyUrl ? (
          <>
            Seite für den Notbetrieb: <EmergencyLink url={emergencyUrl} /> (als Lesezeichen speichern)
          </>
        ) : (
          "Kein Notbetrieb eingerichtet."
        )}
      </p>
    </section>
  );
}

export function Devices(): JSX.Element | null {
  if (!isOpen.value) return null;
  const known = agents.value.filter(({ id, devices }) => id !== undefined || devices.length > 0);
  return (
    <Dialog title="Funkanbindung und Geräte" onClose={close}>
      {!isLive.value && <Notice tone="warning">Keine Verbindung zur Leitstelle: Diese Angaben sind veraltet.</Notice>}
      {known.length === 0 && <Empty title="Noch hat sich keine Funkanbindung gemeldet" />}
      {known.map((agent) => (
        <Agent key={agent.id} agent={agent} />
      ))}
    </Dialog>
  );
}
