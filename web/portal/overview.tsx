import "./overview.css";
import { computed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Overview } from "../../schema/accounts.ts";
import { Card, Loaded } from "../account/page.tsx";
import { usePolling } from "../account/use-polling.ts";
import { dateAndTime } from "../account/wording.ts";
import { type Outcome, read } from "../centre/api.ts";
import { now } from "../centre/clock.ts";
import { Empty, Notice } from "../components/notice.tsx";
import { formatInstant, joined, PRIORITY_LABELS } from "../components/wording.ts";
import { Status, typeBeside } from "../station/parts.tsx";

const READ_EVERY_MS = 3000;
/** A telephone that wakes up shows the old picture until its next reading. */
const STALE_AFTER_MS = 10_000;
const FILTER_FROM_STATIONS = 8;

type Unit = Overview["units"][number];
type Picture = Overview & { readAt: number };

async function readPicture(): Promise<Outcome<Picture>> {
  const outcome = await read<Overview>("/overview");
  return outcome.ok ? { ok: true, reply: { ...outcome.reply, readAt: Date.now() } } : outcome;
}

function Units({ units, tellsUse }: { units: Unit[]; tellsUse?: boolean }): JSX.Element {
  return (
    <ul class="overview-units">
      {units.map(({ id, name, type, status, available, incident }) => (
        <li key={id}>
          <Status status={status} />
          <span>
            {name} <span class="muted">{typeBeside({ name, type })}</span>
          </span>
          {tellsUse && incident && <span class="tag tone-info">Im Einsatz</span>}
          {tellsUse && !incident && !available && <span class="tag">Nicht verfügbar</span>}
        </li>
      ))}
    </ul>
  );
}

function Incidents({ picture, shownAbove }: { picture: Overview; shownAbove: string[] }): JSX.Element | null {
  const { units, timeZone } = picture;
  const incidents = picture.incidents.filter(({ id }) => !shownAbove.includes(id));
  if (shownAbove.length > 0 && incidents.length === 0) return null;
  const byId = new Map(units.map((unit) => [unit.id, unit]));
  return (
    <Card
      title={shownAbove.length > 0 ? "Weitere Einsätze" : "Laufende Einsätze"}
      tools={incidents.length > 0 && <span class="muted">{incidents.length}</span>}
    >
      {incidents.length === 0 && <Empty title="Kein laufender Einsatz" />}
      <ul>
        {incidents
          .toSorted((a, b) => b.openedAt.localeCompare(a.openedAt))
          .map((incident) => (
            <li key={incident.id}>
              <p class="overview-call">
                <span class="tag keyword">{incident.keyword}</span>
                <b class="grow">{incident.place}</b>
                <small>{incident.number}</small>
              </p>
              <small>{joined(dateAndTime(incident.openedAt, timeZone), PRIORITY_LABELS[incident.priority])}</small>
              {incident.units.length > 0 && <h3>Eigene Kräfte</h3>}
              {incident.units.length > 0 && <Units units={incident.units.flatMap((id) => byId.get(id) ?? [])} />}
            </li>
          ))}
      </ul>
    </Card>
  );
}

function Stations({ stations, units }: Overview): JSX.Element {
  const search = useSignal("");
  const wanted = search.value.trim().toLowerCase();
  const byStation = Map.groupBy(units, (unit) => unit.station);
  const shown = stations
    .map(({ id, name }) => ({
      id,
      name,
      units: (byStation.get(id) ?? []).filter((unit) =>
        `${name} ${unit.name} ${unit.type}`.toLowerCase().includes(wanted),
      ),
    }))
    .filter((station) => station.units.length > 0);
  const tools = (
    <>
      <span class="muted grow">
        {units.filter((unit) => unit.available).length} von {units.length} verfügbar
      </span>
      {stations.length >= FILTER_FROM_STATIONS && (
        <input
          type="text"
          aria-label="Einsatzmittel suchen"
          placeholder="Dienststelle, Name oder Typ"
          value={search.value}
          onInput={({ currentTarget }): void => {
            search.value = currentTarget.value;
          }}
        />
      )}
    </>
  );
  return (
    <Card title="Einsatzmittel" tools={tools}>
      {shown.length === 0 && <Empty title="Kein Einsatzmittel gefunden" />}
      <ul>
        {shown.map((station) => (
          <li key={station.id}>
            {stations.length > 1 && <h3>{station.name}</h3>}
            <Units units={station.units} tellsUse />
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Live({
  picture,
  failure,
  shownAbove,
}: {
  picture: Picture;
  failure: string | undefined;
  shownAbove: string[];
}): JSX.Element {
  const isOld = useMemo(() => computed(() => now.value - picture.readAt > STALE_AFTER_MS), [picture]);
  const isStale = failure !== undefined || isOld.value;
  return (
    <div class={isStale ? "overview is-stale" : "overview"}>
      {isStale && (
        <Notice tone="danger">
          <b>Veraltet: Stand {formatInstant(picture.readAt, "time", picture.timeZone)} Uhr.</b> {failure} Leitfeuer
          versucht es weiter.
        </Notice>
      )}
      <Incidents picture={picture} shownAbove={shownAbove} />
      <Stations {...picture} />
    </div>
  );
}

/** What concerns a brigade, an area or a district, to read only. It leaves out the incidents `shownAbove`. */
export function OverviewPart({ shownAbove }: { shownAbove: string[] }): JSX.Element {
  const reading = usePolling(readPicture, READ_EVERY_MS);
  const { reply, failure } = reading;
  return reply ? <Live picture={reply} failure={failure?.text} shownAbove={shownAbove} /> : <Loaded from={reading} />;
}
