import type { JSX } from "preact";
import type { AlarmSheet, StationBoard } from "../../schema/stations.ts";
import { now } from "../centre/clock.ts";
import { link } from "../centre/link.ts";
import { Notice } from "../components/notice.tsx";
import { StatusDigit } from "../components/status-digit.tsx";
import { inCentreZone } from "../components/time.tsx";
import { endedAlarms } from "./board.ts";

export function Status({ status }: { status: number }): JSX.Element {
  return <StatusDigit status={status} text={`Status ${status}`} />;
}

/** Nothing where the name says it already, as in "Altenmarkt TSA". */
export function typeBeside({ name, type }: { name: string; type: string }): string {
  return name.includes(type) ? "" : type;
}

export function Outage(): JSX.Element | null {
  if (link.value.state !== "down") return null;
  return (
    <Notice tone="danger">
      <b>Keine Verbindung zur Leitstelle seit {inCentreZone(link.value.lastHeardAt)} Uhr.</b> Neue Alarme erscheinen
      hier nicht. Leitfeuer versucht es weiter.
    </Notice>
  );
}

export function Ends(): JSX.Element {
  return (
    <>
      {endedAlarms(now.value).map((text) => (
        <Notice key={text} tone="warning">
          {text}
        </Notice>
      ))}
    </>
  );
}

export function Notices({ notices }: Pick<StationBoard, "notices">): JSX.Element {
  return (
    <>
      {notices.map(({ text, remindFrom }) => (
        <Notice key={text} tone={remindFrom && Date.parse(remindFrom) <= now.value ? "warning" : "info"}>
          {text}
        </Notice>
      ))}
    </>
  );
}

/** A line never breaks between an amount and its item. */
export function equipmentOf({ units }: AlarmSheet, unit: string): string {
  const items = units.findLast(({ id }) => id === unit)?.equipment ?? [];
  return items.map((item) => item.replace(/^(\S+) (\S+) /, "$1\u00a0$2\u00a0")).join(", ");
}
