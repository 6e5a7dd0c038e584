import type { JSX } from "preact";
import type { Outcome } from "../centre/api.ts";
import { Question } from "../components/question.tsx";
import { StatusDigit } from "../components/status-digit.tsx";
import { counted, MAX_LINE_LENGTH, MAX_TEXT_LENGTH } from "../components/wording.ts";
import { asking, countOf, sendFor, stopAsking } from "./actions.ts";
import { type Option, Pick, Write } from "./answers.tsx";
import { lentUnits, namedUnits, posts, send, work } from "./board.ts";
import { MAX_NOTE_LENGTH } from "./note.tsx";
import { listLength } from "./unit-lists.ts";

type Sent = Promise<Outcome<unknown>>;
type About = { incidents: string[] };

const VOICE_STATUSES = {
  3: "Fährt zum nächsten Einsatz",
  4: "Am Einsatzort",
  1: "Dort fertig, über Funk erreichbar",
  2: "Im Gerätehaus",
  6: "Nicht einsatzbereit",
};

function digitFor(index: number): string | undefined {
  return index < 9 ? String(index + 1) : undefined;
}

function UnitOption({ id }: { id: string }): JSX.Element {
  const unit = lentUnits.get(id);
  return (
    <>
      <StatusDigit status={unit?.status} text={unit?.statusLabel} />
      <span class="grow clip">
        {unit?.name} <span class="muted">{unit?.typeName}</span>
      </span>
      <span class="muted">{counted(listLength(id), "Auftrag", "Aufträge")}</span>
    </>
  );
}

function GiveToUnit({ incidents }: About): JSX.Element {
  const options = namedUnits.value.map(
    ({ id, name }, index): Option => ({
      key: digitFor(index),
      content: <UnitOption id={id} />,
      send: () => sendFor(incidents, "arrange", { unit: id }, `an ${name}`),
    }),
  );
  const none: Option = {
    key: "0",
    content: <span class="grow">Keine Einheit</span>,
    send: () => sendFor(incidents, "arrange", { unit: null }, "ohne Einheit"),
  };
  const hint = options.length === 0 && "Die Leitstelle hat der KEZ noch keine Einheit überlassen.";
  return <Pick title={`${countOf(incidents)} an eine Einheit geben`} hint={hint} options={[...options, none]} />;
}

function GiveToPost({ incidents }: About): JSX.Element {
  const options = [...posts.value, { id: null, name: "Kein Abschnitt" }].map(
    ({ id, name }, index): Option => ({
      key: id === null ? "0" : digitFor(index),
      content: <span class="grow clip">{name}</span>,
      send: () => sendFor(incidents, "arrange", { post: id }, id === null ? "ohne Abschnitt" : `an ${name}`),
    }),
  );
  const hint = options.length === 1 && "Noch ist keine Abschnittsführungsstelle eingerichtet.";
  return <Pick title={`${countOf(incidents)} an einen Abschnitt geben`} hint={hint} options={options} />;
}

function Bundle({ incidents }: About): JSX.Element {
  return (
    <Write
      title={`${countOf(incidents)} bündeln`}
      label="Name des Bündels; leer für Straße und Ort"
      action="Bündeln"
      maxLength={MAX_LINE_LENGTH}
      initial={work.get(incidents[0] ?? "")?.work.bundle}
      send={(bundle): Sent => sendFor(incidents, "arrange", { bundle: bundle ?? null }, "gebündelt")}
    />
  );
}

function Finish({ incidents, step }: About & { step: "finish" | "close" }): JSX.Element {
  const isFinal = step === "close";
  return (
    <Write
      title={`${countOf(incidents)} ${isFinal ? "abschließen" : "als erledigt melden"}`}
      about={
        isFinal
          ? "Was abgeschlossen ist, kann nur die Leitstelle wieder öffnen."
          : "Was erledigt ist, bleibt bis zum Abschließen unter „Erledigt“."
      }
      label="Rückmeldung (freiwillig)"
      action={isFinal ? "Abschließen" : "Erledigt"}
      maxLength={MAX_TEXT_LENGTH}
      send={(text): Sent => sendFor(incidents, step, { text }, isFinal ? "abgeschlossen" : "erledigt")}
    />
  );
}

function VoiceStatus({ unit }: { unit: string }): JSX.Element {
  const options = Object.entries(VOICE_STATUSES).map(
    ([key, text]): Option => ({
      key,
      content: <span class="grow">{text}</span>,
      send: () => send("status", { unit, status: Number(key) }),
    }),
  );
  return (
    <Pick
      title={`Status von ${lentUnits.get(unit)?.name ?? "dieser Einheit"}`}
      hint="Für eine Meldung über Sprechfunk oder Telefon."
      options={options}
    />
  );
}

export function Dialogs(): JSX.Element | null {
  const asked = asking.value;
  switch (asked?.step) {
    case "unit":
      return <GiveToUnit incidents={asked.incidents} />;
    case "post":
      return <GiveToPost incidents={asked.incidents} />;
    case "bundle":
      return <Bundle incidents={asked.incidents} />;
    case "finish":
    case "close":
      return <Finish incidents={asked.incidents} step={asked.step} />;
    case "status":
      return <VoiceStatus unit={asked.unit} />;
    case "request":
      return (
        <Write
          title="Kräfte anfordern"
          about="Die Leitstelle entscheidet und alarmiert. Was sie überlässt, erscheint unter „Einheiten“."
          label="Was wird wo gebraucht?"
          action="Anfordern"
          missing="Bitte angeben, was gebraucht wird."
          maxLength={MAX_NOTE_LENGTH}
          send={(text): Sent => send("request", { text })}
        />
      );
    case "keep-post":
      return (
        <Write
          title={`Abschnittsführungsstelle ${asked.post ? "umbenennen" : "einrichten"}`}
          label="Name"
          action={asked.post ? "Umbenennen" : "Einrichten"}
          missing="Bitte einen Namen angeben."
          maxLength={MAX_LINE_LENGTH}
          initial={asked.post?.name}
          send={(name): Sent => send("posts", { id: asked.post?.id, name })}
        />
      );
    case "drop-post":
      return (
        <Question
          title={`${asked.post?.name} auflösen?`}
          action="Auflösen"
          send={(): Sent => send("drop-post", { id: asked.post?.id })}
          onClose={stopAsking}
        >
          <p>Die Einsätze bleiben bei der KEZ und bei ihren Einheiten, dann ohne Abschnitt.</p>
        </Question>
      );
    default:
      return null;
  }
}
