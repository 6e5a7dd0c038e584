import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { DraftReply } from "../../schema/workshop.ts";
import { Page } from "../account/page.tsx";
import { FailureNotice, Loading } from "../components/notice.tsx";
import { draft, draftFailure, reloadDraft } from "./draft.ts";
import { EffectsPart } from "./effects/effects.tsx";
import { FilesPart } from "./files/files.tsx";
import { HistoryPart } from "./history/history.tsx";
import { KeywordsPart } from "./keywords/keywords.tsx";
import { place } from "./place.ts";
import { PlacesPart } from "./places/places.tsx";
import { PrintPart } from "./print/print.tsx";
import { PublishingPart } from "./publishing/publishing.tsx";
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

export function Workshop(): JSX.Element {
  useEffect(() => void reloadDraft(), []);
  const part = PARTS.find(({ slug }) => slug === place.value[0]) ?? PARTS[0];
  return (
    <Page title="Alarmplan">
      <FailureNotice text={draftFailure.value} />
      {draft.value && part ? <part.View draft={draft.value} /> : <Loading>Wird geladen …</Loading>}
    </Page>
  );
}
