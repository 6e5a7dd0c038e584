import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { PlanReply } from "../../schema/replies.ts";
import { workshopPage } from "../account/addresses.ts";
import { Page } from "../account/page.tsx";
import { usePolling } from "../account/use-polling.ts";
import { useReading } from "../account/use-reading.ts";
import { GERMAN_TIME } from "../account/wording.ts";
import { session } from "../centre/access.ts";
import { centreId, read } from "../centre/api.ts";
import { Notice } from "../components/notice.tsx";
import { Segments } from "../components/segments.tsx";
import { Audit } from "./audit.tsx";
import { Sessions, Tokens } from "./credentials.tsx";
import { People } from "./people.tsx";

const PLAN_WITHIN_MS = 30_000;
const CHECK_ACCESS_EVERY_MS = 3000;
const PARTS = ["Personen", "Schlüssel", "Sitzungen", "Protokoll"] as const;
type Part = (typeof PARTS)[number];

/** A component of its own, so that its readings redraw nothing else. */
function AccessWatch(): null {
  usePolling(() => read("/session"), CHECK_ACCESS_EVERY_MS);
  return null;
}

function Parts(): JSX.Element {
  const part = useSignal<Part>("Personen");
  const { reply, failure } = useReading(() => read<PlanReply>("/plan", PLAN_WITHIN_MS));
  const plan = reply?.plan ?? null;
  const centre = { path: `/centres/${centreId()}`, plan, timeZone: plan?.timeZone ?? GERMAN_TIME };
  function show(next: Part): void {
    part.value = next;
  }
  const tools = (
    <>
      <span class="grow" />
      <Segments
        label="Ansicht"
        options={PARTS.map((value) => ({ value, text: value }))}
        value={part.value}
        onChange={show}
      />
      <a class="button" href={workshopPage(centreId())}>
        Zum Alarmplan
      </a>
      <a class="button" href={`/${centreId()}/`}>
        Zum Einsatzleitplatz
      </a>
    </>
  );
  return (
    <Page title="Verwaltung" owner={plan?.name} tools={tools}>
      {failure?.problem?.code === "no-plan" && (
        <div class="card">
          <div class="card-body">
            <Notice tone="warning">
              <b>Der Alarmplan fehlt.</b> Bis er eingespielt ist, kann die Leitstelle nicht alarmieren, und Rollen für
              einen Landkreis oder eine Feuerwehr lassen sich nicht vergeben.
            </Notice>
            <a class="button primary" href={workshopPage(centreId())}>
              Alarmplan anlegen
            </a>
          </div>
        </div>
      )}
      {part.value === "Personen" && <People {...centre} />}
      {part.value === "Schlüssel" && <Tokens {...centre} />}
      {part.value === "Sitzungen" && <Sessions {...centre} />}
      {part.value === "Protokoll" && <Audit path={`${centre.path}/audit`} timeZone={centre.timeZone} />}
    </Page>
  );
}

export function Administration(): JSX.Element {
  return (
    <>
      <AccessWatch />
      {session.value?.role === "admin" ? (
        <Parts />
      ) : (
        <Page title="Verwaltung" isNarrow>
          <Notice tone="warning">
            Diese Seite ist der Verwaltung der Leitstelle vorbehalten. <a href={`/${centreId()}/`}>Zu Ihrer Seite</a>
          </Notice>
        </Page>
      )}
    </>
  );
}
