import type { JSX } from "preact";
import type { Strength, StrengthReply } from "../../../schema/statistics.ts";
import { Action } from "../../account/action.tsx";
import type { Entered } from "../../account/form.tsx";
import { Card, Listing, Loaded } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { type Outcome, read, submit } from "../../centre/api.ts";
import { Empty } from "../../components/notice.tsx";
import { CountField } from "../fields.tsx";
import { isRole, type PartProps, scopeQuery } from "../scope.tsx";

const COUNTS: [keyof Strength, string][] = [
  ["members", "Aktive"],
  ["women", "Davon Frauen"],
  ["paWearers", "Davon Atemschutz"],
  ["youth", "Jugend"],
  ["vehicles", "Fahrzeuge"],
];

function Filed({ stations, total }: StrengthReply): JSX.Element {
  const missing = stations.filter(({ filed }) => !filed).map(({ name }) => name);
  if (missing.length === stations.length) return <Empty title="Noch nicht gemeldet" />;
  return (
    <div class="card-body">
      <dl class="facts">
        {COUNTS.map(([key, label]) => (
          <div key={key}>
            <dt>{label}</dt>
            <dd>{total[key]}</dd>
          </div>
        ))}
      </dl>
      {stations.length > 1 && (
        <details>
          <summary>
            Gemeldet haben {stations.length - missing.length} von {stations.length} Feuerwehren
          </summary>
          <Listing columns={["Feuerwehr", ...COUNTS.map(([, label]) => label)]}>
            {stations.map(({ id, name, filed }) => (
              <tr key={id}>
                <td>{name}</td>
                {COUNTS.map(([key]) => (
                  <td key={key}>{filed?.[key] ?? "–"}</td>
                ))}
              </tr>
            ))}
          </Listing>
        </details>
      )}
    </div>
  );
}

export function StrengthCard({ year, roster }: PartProps & { year: number }): JSX.Element {
  const reading = useReading(() => read<StrengthReply>(`/strength?year=${year}&${scopeQuery.value}`));
  const known: Partial<Strength> = reading.reply?.stations[0]?.filed ?? {
    vehicles: roster.units.filter(({ hasCrew }) => hasCrew).length,
  };
  function send(entered: Entered): Promise<Outcome<unknown>> {
    return submit("PUT", `/strength/${year}`, Object.fromEntries(COUNTS.map(([key]) => [key, Number(entered(key))])));
  }
  const tools = isRole("commander") && reading.reply && (
    <Action
      label="Stärke melden"
      title={`Stärke am 31.12.${year}`}
      action="Melden"
      send={send}
      onClosed={reading.refresh}
    >
      {COUNTS.map(([key, label]) => (
        <CountField key={key} label={label} name={key} max={9999} defaultValue={String(known[key] ?? "")} />
      ))}
    </Action>
  );
  return (
    <Card title="Stärkemeldung" tools={tools}>
      <Loaded from={reading}>{(reply): JSX.Element => <Filed {...reply} />}</Loaded>
    </Card>
  );
}
