import type { JSX } from "preact";
import type { ReachReply, ZoneReach } from "../../../schema/effects.ts";
import { Card, Listing } from "../../account/page.tsx";
import { read } from "../../centre/api.ts";
import { FailureNotice, Loading } from "../../components/notice.tsx";
import { counted, formatDuration } from "../../components/wording.ts";
import { draftPath } from "../draft.ts";
import { FirstLines } from "../first-lines.tsx";
import { effectsLink } from "../place.ts";
import { useAnswer } from "../use-answer.ts";
import { ReachMap } from "./reach-map.tsx";
import { arrivalTime, VERDICTS, type Verdict, verdictOf } from "./verdict.ts";

const REACH_WITHIN_MS = 30_000;
const FIRST_ZONES = 12;
/** What has turned comes before what was late already. */
const LISTED: Verdict[] = ["lost", "won", "missed"];

function sourceOfTimes(zones: ZoneReach[]): string {
  const arrivals = zones.flatMap(({ arrival }) => arrival ?? []);
  const tabled = arrivals.filter(({ isEstimate }) => !isEstimate).length;
  if (tabled === 0) return "Alle Fahrzeiten sind aus der Luftlinie geschätzt.";
  if (tabled === arrivals.length) return "Alle Fahrzeiten stammen aus Ihrer Tabelle „Fahrzeiten“.";
  return `${tabled} von ${arrivals.length} Fahrzeiten ${tabled === 1 ? "stammt" : "stammen"} aus Ihrer Tabelle „Fahrzeiten“. Die mit „ca.“ sind aus der Luftlinie geschätzt.`;
}

function Result({ reach }: { reach: ReachReply }): JSX.Element {
  const { zones, helpWithinSeconds, dispatchSeconds, vehicles } = reach;
  const slowestFirst = zones.toSorted(
    (a, b) => (b.arrival?.seconds ?? Number.MAX_VALUE) - (a.arrival?.seconds ?? Number.MAX_VALUE),
  );
  const byVerdict = Map.groupBy(slowestFirst, (zone) => verdictOf(zone, helpWithinSeconds));
  const listed = LISTED.flatMap((verdict) => byVerdict.get(verdict) ?? []);
  const late = listed.length - (byVerdict.get("won")?.length ?? 0);
  function line(zone: ZoneReach): JSX.Element {
    const { id, name, arrival, before } = zone;
    const vehicle = vehicles.find((each) => each.name === arrival?.unit);
    return (
      <tr key={id}>
        <td class={`verdict is-${verdictOf(zone, helpWithinSeconds)}`}>{name}</td>
        <td>
          {arrivalTime(arrival)}
          {before !== undefined && before?.seconds !== arrival?.seconds && <small>bisher {arrivalTime(before)}</small>}
        </td>
        <td>{arrival?.unit}</td>
        <td>{vehicle && <a href={effectsLink(vehicle.id)}>Wenn es fehlt</a>}</td>
      </tr>
    );
  }
  return (
    <>
      <div class="card-body">
        <p>
          <b>
            In {late || "keinem"} von {counted(zones.length, "Schutzbereich", "Schutzbereichen")} dauert es länger als{" "}
            {formatDuration(helpWithinSeconds * 1000)}.
          </b>{" "}
          {sourceOfTimes(zones)}
          <small>
            Gerechnet ab Notruf: {dispatchSeconds} s bis zum Alarm, die Ausrückezeit und die Fahrt zur Mitte des
            Schutzbereichs.
          </small>
        </p>
        <ReachMap reach={reach} />
        <div class="workshop-controls">
          {(Object.keys(VERDICTS) as Verdict[])
            .filter((verdict) => byVerdict.has(verdict))
            .map((verdict) => (
              <span key={verdict} class={`verdict is-${verdict}`}>
                {VERDICTS[verdict]} ({byVerdict.get(verdict)?.length})
              </span>
            ))}
        </div>
      </div>
      {listed.length > 0 && (
        <FirstLines lines={listed} first={FIRST_ZONES}>
          {(shown): JSX.Element => (
            <Listing columns={["Schutzbereich", "Eintreffen", "Einsatzmittel", ""]}>{shown.map(line)}</Listing>
          )}
        </FirstLines>
      )}
    </>
  );
}

export function Reach({
  revision,
  need,
  away,
}: {
  revision: number;
  need: string;
  away: string | undefined;
}): JSX.Element {
  const query = new URLSearchParams({ ...(need && { need }), ...(away && { away }) });
  const { outcome, isStale } = useAnswer(`${revision} ${query}`, () =>
    read<ReachReply>(draftPath(`/draft/reach?${query}`), REACH_WITHIN_MS),
  );
  return (
    <Card title="Hilfsfrist" tools={<span class="muted">{need || "Erstes Einsatzmittel"}</span>}>
      {!outcome && <Loading>Wird berechnet …</Loading>}
      <FailureNotice text={outcome?.ok === false ? outcome.text : null} />
      {outcome?.ok && (
        <div class="reach" aria-busy={isStale}>
          <Result reach={outcome.reply} />
        </div>
      )}
    </Card>
  );
}
