import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { DraftReply } from "../../schema/workshop.ts";
import { Page } from "../account/page.tsx";
import { FailureNotice, Loading } from "../components/notice.tsx";
import { draft, draftFailure, reloadDraft } from "./draft.ts";
import { place } from "./place.ts";

const PARTS: { slug: string; title: string; View(props: { draft: DraftReply }): JSX.Element }[] = [];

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
