import type { JSX } from "preact";
import { CHANNEL_NAMES, latestDeliveries } from "../../../schema/channel-names.ts";
import type { Delivery } from "../../../schema/channels.ts";
import type { Incident } from "../../../schema/incident.ts";
import { stationName } from "../../centre/plan.ts";
import type { Tone } from "../../components/notice.tsx";
import { Row } from "./loops.tsx";

/** What needs attention first. */
const STATES: { state: Delivery["state"]; text: string; tone: Tone }[] = [
  { state: "failed", text: "fehlgeschlagen", tone: "danger" },
  { state: "queued", text: "unterwegs", tone: "warning" },
  { state: "sent", text: "zugestellt", tone: "good" },
];

function entryOf({ id, station, kind, isUpdate, detail }: Delivery): JSX.Element {
  return (
    <span key={id}>
      {stationName(station)}{" "}
      <span class="muted">
        {CHANNEL_NAMES[kind]}
        {isUpdate && " (Änderung)"}
        {detail && `: ${detail}`}
      </span>
    </span>
  );
}

/** The brigades' channels, folded unless one has failed. */
export function Deliveries({ incident }: { incident: Incident }): JSX.Element | null {
  const deliveries = latestDeliveries(incident.deliveries);
  if (deliveries.length === 0) return null;
  const having = (state: Delivery["state"]): Delivery[] => deliveries.filter((each) => each.state === state);
  return (
    <details class="fold" aria-label="Alarmwege" open={having("failed").length > 0}>
      <summary data-row>
        Alarmwege <span>{`${having("sent").length} von ${deliveries.length} zugestellt`}</span>
      </summary>
      <dl class="loops">
        {STATES.map(({ state, text, tone }) => (
          <Row key={state} text={text} tone={tone} items={having(state).map(entryOf)} />
        ))}
      </dl>
    </details>
  );
}
