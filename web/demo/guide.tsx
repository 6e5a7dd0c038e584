import "./guide.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Incident } from "../../schema/incident.ts";
import type { ReportsReply } from "../../schema/reports.ts";
import { centreId, type Outcome, read } from "../centre/api.ts";
import { zones } from "../centre/plan.ts";
import { focusPanel } from "../components/focus.ts";
import { Icon } from "../components/icon.tsx";
import { useCommand } from "../components/use-command.ts";
import { signInAs } from "./enter.ts";
import { currentStep, followProgress, guidedIncident, isDone, STEPS, type Step, startAgain } from "./guide-progress.ts";
import { askForGuide } from "./visitor.ts";

const TITLES: Record<Step, string> = {
  call: "Notruf annehmen",
  proposal: "Vorschlag lesen",
  alarm: "Alarmieren",
  statuses: "Status verfolgen",
  task: "Aufgabe erledigen",
  close: "Abschließen",
  report: "Zum Einsatzbericht",
};

const ADVICE: Record<Step, (incident: Incident | undefined) => JSX.Element> = {
  call: () => (
    <>
      Jemand ruft an: „In Chameregg brennt ein Zimmer!“ Drücken Sie <kbd>F2</kbd>, tippen Sie <b>zimmer</b>, dann{" "}
      <kbd>Tab</kbd> und <b>Chameregg</b>.
    </>
  ),
  proposal: () => (
    <>
      Die Balken zeigen, was das Stichwort verlangt, und jedes Fahrzeug nennt seinen Grund. Gehen Sie mit <kbd>F3</kbd>{" "}
      in den Vorschlag.
    </>
  ),
  alarm: (incident) =>
    incident ? (
      <>
        Der Einsatz ist angelegt, aber noch nicht alarmiert. Holen Sie seinen Vorschlag und drücken Sie <kbd>F9</kbd>.
      </>
    ) : (
      <>
        <kbd>F9</kbd> legt den Einsatz an und alarmiert genau die Fahrzeuge, die Sie sehen.
      </>
    ),
  statuses: () => (
    <>
      Die Schleifen gehen nacheinander hinaus, und die Besatzungen melden sich: <b>3</b> heißt ausgerückt, <b>4</b> am
      Einsatzort. Warten Sie auf die erste 4.
    </>
  ),
  task: (incident) =>
    incident?.tasks.some(({ due, replaces }) => due && replaces.length > 0) ? (
      <>
        Ein Fahrzeug reicht nicht, und Leitfeuer hat schon Ersatz gesucht. <kbd>F4</kbd> führt zur Aufgabe,{" "}
        <kbd>Eingabe</kbd> alarmiert ihn.
      </>
    ) : (
      <>
        Was fällig ist oder eine Frist hat, steht unter „Aufgaben“. Gehen Sie mit <kbd>F4</kbd> dorthin und erledigen
        Sie eine.
      </>
    ),
  close: () => (
    <>
      Das Feuer ist aus. Wählen Sie unter dem Einsatz <b>Abschließen …</b> und tragen Sie die Abschlusslagemeldung ein.
      Die Fahrzeuge rücken dann ein.
    </>
  ),
  report: (incident) =>
    incident?.alarmedAt ? (
      <>Jede Feuerwehr, die ausgerückt ist, findet ihren Bericht schon mit Fahrzeugen und Zeiten ausgefüllt.</>
    ) : (
      <>Der Einsatz wurde ohne Alarm abgeschlossen. Einen Bericht gibt es deshalb nicht.</>
    ),
};

/** The local brigade's report, or else the first. */
async function openReport({ id, location: { zone } }: Incident): Promise<Outcome<unknown>> {
  const listed = await read<ReportsReply>(`/reports?incident=${id}`);
  if (!listed.ok) return listed;
  const { reports } = listed.reply;
  const report = reports.find(({ station }) => station === zones.value.get(zone)?.localStation) ?? reports[0];
  if (!report) return { ok: false, problem: null, text: "Zu diesem Einsatz gibt es keinen Bericht." };
  const outcome = await signInAs({ centre: centreId(), role: "commander", station: report.station });
  if (!outcome.ok) return outcome;
  askForGuide(centreId(), false);
  location.assign(`/${centreId()}/portal#berichte/${report.id}`);
  return outcome;
}

function Onwards({ incident }: { incident: Incident }): JSX.Element {
  const { failure, run } = useCommand();
  return (
    <>
      {failure.value && (
        <span class="tag tone-danger" role="alert">
          {failure.value}
        </span>
      )}
      {incident.alarmedAt && (
        <button type="button" class="button primary" onClick={(): void => void run(() => openReport(incident))}>
          Bericht als Kommandant öffnen <Icon name="sent" />
        </button>
      )}
      <button type="button" class="button" onClick={startAgain}>
        Noch einmal
      </button>
    </>
  );
}

function Bar({ onLeave }: { onLeave(): void }): JSX.Element {
  useEffect(followProgress, []);
  const [step, incident] = [currentStep.value, guidedIncident.value];
  return (
    <section class="guide" aria-label="Erster Einsatz" data-step={step}>
      <div class="guide-steps" aria-hidden="true">
        {STEPS.map((each, index) => (
          <span key={each} title={TITLES[each]} data-done={isDone.value[each]} data-current={each === step}>
            {isDone.value[each] ? <Icon name="check" /> : index + 1}
          </span>
        ))}
      </div>
      <p class="grow" role="status">
        <strong>{TITLES[step]}</strong> {ADVICE[step](incident)}
      </p>
      {step === "report" && incident && <Onwards incident={incident} />}
      <button type="button" class="button" onClick={onLeave}>
        Anleitung beenden
      </button>
    </section>
  );
}

/** A bar above the panels, which covers none of them and never takes the focus. */
export function Guide(): JSX.Element | null {
  const hasLeft = useSignal(false);
  function leave(): void {
    hasLeft.value = true;
    askForGuide(centreId(), false);
    focusPanel("call");
  }
  return hasLeft.value ? null : <Bar onLeave={leave} />;
}
