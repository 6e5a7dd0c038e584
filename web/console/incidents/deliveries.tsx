import type { JSX } from "preact";
import { CHANNEL_NAMES, latestDeliveries } from "../../../schema/channel-names.ts";
import type { Delivery } from "../../../schema/channels.ts";
import type { Incident } from "../../../schema/incident.ts";
import { download } from "../../centre/api.ts";
import { stationName, stations } from "../../centre/plan.ts";
import { FailureNotice, type Tone } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";
import { Row } from "./loops.tsx";

/** What needs attention first. */
const STANDINGS: { state: Delivery["state"]; text: string; tone: Tone }[] = [
  { state: "failed", text: "nicht zugestellt", tone: "danger" },
  { state: "queued", text: "unterwegs", tone: "warning" },
  { state: "sent", text: "zugestellt", tone: "good" },
];

function Way({ delivery: { station, kind, isUpdate, state, detail } }: { delivery: Delivery }): JSX.Element {
  return (
    <span>
      {stationName(station)}{" "}
      <span class="muted">
        {CHANNEL_NAMES[kind]}
        {isUpdate && " (Änderung)"}
        {state === "failed" && detail && `: ${detail}`}
      </span>
    </span>
  );
}

/** Each brigade's Alarmfax, and how it fared on each channel. Folded unless a delivery is missing. */
export function Deliveries({ incident }: { incident: Incident }): JSX.Element | null {
  const { failure, run } = useCommand();
  const brigades = incident.stations.filter(({ station }) => stations.value.get(station)?.kind === "brigade");
  const deliveries = latestDeliveries(incident.deliveries);
  if (brigades.length + deliveries.length === 0) return null;
  const sent = deliveries.filter(({ state }) => state === "sent").length;
  const save = (station: string): void =>
    void run(() => download(`/incidents/${incident.id}/fax.pdf?${new URLSearchParams({ station })}`));
  return (
    <details class="fold" aria-label="Alarmfax" open={sent < deliveries.length}>
      <summary data-row>
        Alarmfax <span>{deliveries.length > 0 ? `${sent} von ${deliveries.length} zugestellt` : "nur als PDF"}</span>
      </summary>
      <dl class="loops">
        {STANDINGS.map(({ state, text, tone }) => (
          <Row
            key={state}
            text={text}
            tone={tone}
            items={deliveries
              .filter((each) => each.state === state)
              .map((each) => <Way key={each.id} delivery={each} />)}
          />
        ))}
        <Row
          text="PDF"
          tone="plain"
          items={brigades.map(({ station }) => (
            <button key={station} type="button" class="fax-link" onClick={(): void => save(station)}>
              {stationName(station)}
            </button>
          ))}
        />
      </dl>
      <FailureNotice text={failure.value} />
    </details>
  );
}
