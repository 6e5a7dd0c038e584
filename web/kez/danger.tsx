import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { ReportDanger } from "../../schema/storm.ts";
import { Icon } from "../components/icon.tsx";
import { Notice } from "../components/notice.tsx";
import { verdict } from "./actions.ts";
import { send } from "./board.ts";
import { current } from "./choice.ts";
import { forgetNote, noteFor } from "./note.tsx";

const returned = signal<{ what: string; state: "sending" | "done" | { failure: string } } | null>(null);

/** It asks nothing: a return by mistake costs a dispatcher a moment, and a question could cost more. */
export async function reportDanger(): Promise<void> {
  const incident = current.value;
  if (!incident) return;
  const what = `${incident.label} (${incident.number})`;
  returned.value = { what, state: "sending" };
  verdict.value = null;
  const body: ReportDanger = { incident: incident.id, text: noteFor(incident.id).trim() || undefined };
  const outcome = await send("danger", body);
  returned.value = { what, state: outcome.ok ? "done" : { failure: outcome.text } };
  if (!outcome.ok) return;
  forgetNote(incident.id);
  verdict.value = { tone: "good", text: `${incident.number}: zurück an die Leitstelle` };
  if (!current.value) document.getElementById("kez-list")?.focus();
}

function Result(): JSX.Element | null {
  if (!returned.value) return null;
  const { what, state } = returned.value;
  if (state === "sending") return <Notice tone="warning">{what} wird zurückgegeben …</Notice>;
  if (state !== "done") {
    return (
      <Notice tone="danger">
        <b>Rückgabe nicht bestätigt. Sofort die Leitstelle anrufen, notfalls über 112.</b> {what}: {state.failure}
      </Notice>
    );
  }
  return current.value ? null : (
    <Notice tone="good">
      <b>Zurück an die Leitstelle:</b> {what}
    </Notice>
  );
}

export function Danger(): JSX.Element {
  return (
    <>
      <Result />
      <button type="button" class="kez-danger" disabled={!current.value} onClick={(): void => void reportDanger()}>
        <Icon name="warning" />
        <span class="grow">
          <b>Menschen in Gefahr</b>
          <span>Sofort zurück an die Leitstelle</span>
        </span>
        <kbd>F8</kbd>
      </button>
    </>
  );
}
