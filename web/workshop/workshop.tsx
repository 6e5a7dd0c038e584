import "./workshop.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { DraftReply } from "../../schema/workshop.ts";
import { Page, Tabs } from "../account/page.tsx";
import { session } from "../centre/access.ts";
import { centreId } from "../centre/api.ts";
import { place } from "../components/hash-place.ts";
import { Loading, Notice } from "../components/notice.tsx";
import { settingRow } from "./book.ts";
import { draft, draftFailure, keepDraft } from "./draft.ts";
import { DraftChoice } from "./draft-choice.tsx";
import { EffectsPart } from "./effects/effects.tsx";
import { FilesPart } from "./files/files.tsx";
import { HistoryPart } from "./history/history.tsx";
import { KeywordsPart } from "./keywords/keywords.tsx";
import { chosenDistrict } from "./place.ts";
import { PlacesPart } from "./places/places.tsx";
import { PrintPart } from "./print/print.tsx";
import { PublishingPart } from "./publishing/publishing.tsx";
import { Standing } from "./standing.tsx";
import { TablesPart } from "./tables/tables.tsx";

const PARTS: { slug: string; title: string; View(props: { draft: DraftReply }): JSX.Element }[] = [
  { slug: "tabellen", title: "Tabellen", View: TablesPart },
  { slug: "dateien", title: "Dateien", View: FilesPart },
  { slug: "stichwoerter", title: "Stichwörter", View: KeywordsPart },
  { slug: "orte", title: "Orte", View: PlacesPart },
  { slug: "auswirkungen", title: "Auswirkungen", View: EffectsPart },
  { slug: "veroeffentlichen", title: "Veröffentlichen", View: PublishingPart },
  { slug: "verlauf", title: "Verlauf", View: HistoryPart },
  { slug: "drucken", title: "Drucken", View: PrintPart },
];

function Trouble(): JSX.Element | null {
  const failure = draftFailure.value;
  if (!failure) return null;
  return (
    <Notice tone="danger">
      {draft.value && <b>Der gezeigte Entwurf kann veraltet sein. </b>}
      {failure.text} {!failure.problem && "Leitfeuer versucht es weiter."}
      {failure.problem && chosenDistrict !== null && <a href={location.pathname}>Zum eigenen Entwurf</a>}
    </Notice>
  );
}

function Parts(): JSX.Element {
  useEffect(keepDraft, []);
  const current = draft.value;
  const part = PARTS.find(({ slug }) => slug === place.value[0]) ?? PARTS[0];
  const tools = (
    <>
      {current && <DraftChoice draft={current} />}
      <span class="grow" />
      <a class="button" href={`/${centreId()}/`}>
        {session.value?.role === "admin" ? "Zum Einsatzleitplatz" : "Zur Übersicht"}
      </a>
    </>
  );
  const owner = current ? settingRow(current.book, "Name")?.cells.Wert : undefined;
  return (
    <div class="workshop">
      <Page title="Alarmplan" owner={owner} tools={tools}>
        <div class="workshop-bar">
          <Tabs label="Teile des Alarmplans" parts={PARTS} current={part?.slug} />
          {current && <Standing draft={current} />}
        </div>
        <Trouble />
        {current && part && <part.View draft={current} />}
        {!current && !draftFailure.value && <Loading>Der Entwurf wird geladen …</Loading>}
      </Page>
    </div>
  );
}

export function Workshop(): JSX.Element {
  const role = session.value?.role;
  if (role === "admin" || role === "planner") return <Parts />;
  return (
    <Page title="Alarmplan" isNarrow>
      <Notice tone="warning">
        Diese Seite ist der Alarmplanung und der Verwaltung der Leitstelle vorbehalten.{" "}
        <a href={`/${centreId()}/`}>Zu Ihrer Seite</a>
      </Notice>
    </Page>
  );
}
