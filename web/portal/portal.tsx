import "./portal.css";
import type { JSX } from "preact";
import type { Role } from "../../schema/access.ts";
import type { Roster } from "../../schema/stations.ts";
import { stationPage, workshopPage } from "../account/addresses.ts";
import { Loaded, Page, Tabs } from "../account/page.tsx";
import { useReading } from "../account/use-reading.ts";
import { ROLE_LABELS } from "../account/wording.ts";
import { session } from "../centre/access.ts";
import { centreId, type Outcome, read } from "../centre/api.ts";
import { hasConsole } from "../centre/session.ts";
import { place } from "../components/hash-place.ts";
import { zoneWithoutPlan } from "../components/time.tsx";
import { board } from "../station/board.ts";
import { ChannelsPart } from "./channels.tsx";
import { OverviewPart } from "./overview.tsx";
import { AlarmWatch, OwnAlarms } from "./own-alarms.tsx";
import { PapersPart } from "./papers/papers.tsx";
import { ReportsPart } from "./reports/reports.tsx";
import { chosenStation, isRole, type PartProps, ScopeChoice, scopeQuery } from "./scope.tsx";
import { StatisticsPart } from "./statistics/statistics.tsx";
import { TestAlarmsPart } from "./test-alarms.tsx";
import { VehiclesPart } from "./vehicles.tsx";

function SituationPart(): JSX.Element {
  // An alarm that ends reads the overview anew, which would otherwise show it until its next reading.
  const alarms = board.value?.alarms.map(({ sheet }) => sheet.id) ?? [];
  return (
    <>
      {isRole("commander", "author") && <OwnAlarms />}
      <OverviewPart key={alarms.join()} shownAbove={alarms} />
    </>
  );
}

const REPORTERS: Role[] = ["admin", "dispatcher", "commander", "author", "inspector"];

const PARTS: { slug: string; title: string; roles: Role[]; isScoped?: true; View(props: PartProps): JSX.Element }[] = [
  {
    slug: "lage",
    title: "Lage",
    roles: ["commander", "author", "inspector", "planner", "observer"],
    View: SituationPart,
  },
  { slug: "berichte", title: "Berichte", roles: REPORTERS, isScoped: true, View: ReportsPart },
  { slug: "fahrzeuge", title: "Fahrzeuge", roles: REPORTERS, isScoped: true, View: VehiclesPart },
  { slug: "meldungen", title: "Meldungen", roles: [...REPORTERS, "planner"], isScoped: true, View: PapersPart },
  { slug: "statistik", title: "Statistik", roles: [...REPORTERS, "planner"], isScoped: true, View: StatisticsPart },
  { slug: "alarmwege", title: "Alarmwege", roles: ["admin", "commander"], isScoped: true, View: ChannelsPart },
  { slug: "probealarme", title: "Probealarme", roles: ["admin", "dispatcher", "planner"], View: TestAlarmsPart },
];

async function readRoster(): Promise<Outcome<Roster>> {
  const outcome = await read<Roster>("/roster");
  if (outcome.ok) zoneWithoutPlan.value = outcome.reply.timeZone;
  return outcome;
}

function Tools(): JSX.Element | null {
  const role = session.value?.role;
  if (!role) return null;
  if (role === "planner")
    return (
      <a class="button primary" href={workshopPage(centreId())}>
        Alarmplan bearbeiten
      </a>
    );
  if (!hasConsole(role)) return <span class="muted">{ROLE_LABELS[role]}</span>;
  return (
    <a class="button" href={`/${centreId()}/`}>
      Zum Einsatzleitplatz
    </a>
  );
}

/** The pages of brigades, inspectors and planners. Each role gets the parts that it may use. */
export function Portal(): JSX.Element {
  const reading = useReading(readRoster);
  const parts = PARTS.filter(({ roles }) => isRole(...roles));
  const part = parts.find(({ slug }) => slug === place.value[0]) ?? parts[0];
  const station = chosenStation.value;
  return (
    <div class="portal">
      <Page title={reading.reply?.name ?? "Übersicht"} tools={<Tools />}>
        <Tabs label="Teile des Portals" parts={parts} current={part?.slug} />
        {isRole("commander", "author") && <AlarmWatch link={part?.slug === "lage" ? null : "#lage"} />}
        <Loaded from={reading}>
          {(roster): JSX.Element => (
            <>
              {part?.isScoped && !place.value[1] && <ScopeChoice roster={roster} />}
              {part && <part.View key={scopeQuery.value} roster={roster} />}
            </>
          )}
        </Loaded>
        {station && !place.value[1] && !isRole("inspector", "planner") && (
          <a class="portal-foot" href={`${stationPage(centreId())}?station=${station}`} target="_blank" rel="noopener">
            Wachenbildschirm öffnen
          </a>
        )}
      </Page>
    </div>
  );
}
