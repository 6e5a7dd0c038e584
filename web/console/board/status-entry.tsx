import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Unit } from "../../../schema/plan.ts";
import { mayAct } from "../../centre/access.ts";
import { command } from "../../centre/api.ts";
import { plan, stationName, statusLabel, units, unitTypeName } from "../../centre/plan.ts";
import { incidents, unitStates } from "../../centre/records.ts";
import { Dialog } from "../../components/dialog.tsx";
import { moveBetweenRows } from "../../components/focus.ts";
import { Icon } from "../../components/icon.tsx";
import { FailureNotice } from "../../components/notice.tsx";
import { StatusDigit } from "../../components/status-digit.tsx";
import { Time } from "../../components/time.tsx";
import { useCommand } from "../../components/use-command.ts";
import { joined } from "../../components/wording.ts";
import { openSelfReported } from "../incidents/openers.ts";
import { openCover } from "../map/coverage.ts";
import { exchangeWith, lastExchange } from "../radio/conversation.ts";
import { LetterState } from "../radio/letter-state.tsx";
import { marksOf } from "./marks.ts";
import { Absences, SignOffForm } from "./sign-off.tsx";
import { type Report, UnitReports } from "./unit-reports.tsx";
import { LastText } from "./unit-text.tsx";

const chosenUnit = signal<string | null>(null);

export function enterStatusFor(unit: string | null): void {
  chosenUnit.value = unit;
}

function CurrentState({ unit }: { unit: Unit }): JSX.Element | null {
  const state = unitStates.get(unit.id);
  if (!state) return null;
  const incident = incidents.get(state.incident ?? "");
  const crew = incident?.assignments.findLast((each) => each.unit === unit.id)?.crew;
  // Absences have a list of their own below.
  const marks = marksOf(unit).filter(({ icon }) => icon !== "signed-off" && icon !== "lacking");
  const strength = crew && `Stärke ${crew.shortage ?? `${crew.leaders}/${crew.others}`}`;
  return (
    <div class="current-status">
      <StatusDigit status={state.status} />
      <div class="grow">
        <b>{statusLabel(state.status)}</b>{" "}
        <span class="muted">
          {state.statusAt ? "seit " : "angenommen, noch keine Meldung"}
          {state.statusAt && <Time at={state.statusAt} />}
        </span>
        {incident && (
          <small>{joined(`Einsatz ${incident.number}`, incident.keywordName, incident.location.label, strength)}</small>
        )}
        {marks.map(({ icon, text }) => (
          <small key={icon} class="unit-mark">
            <Icon name={icon} /> {text}
          </small>
        ))}
      </div>
      {state.letter && (
        <small>
          <Time at={state.letter.queuedAt} /> <LetterState job={state.letter} />
        </small>
      )}
    </div>
  );
}

function Choices({ unit, report }: { unit: Unit; report: Report }): JSX.Element {
  const { statuses, letters } = plan.value.profile;
  return (
    <div class="unit-choices">
      <section class="status-choices">
        <h3>Gemeldeten Status eintragen: Ziffer drücken</h3>
        {statuses.map(({ status, label }) => (
          <button key={status} type="button" class="button" data-row onClick={(): void => report("status", { status })}>
            <StatusDigit status={status} /> {label}
          </button>
        ))}
      </section>
      <section class="status-choices">
        <h3>Anweisung senden</h3>
        {unit.radio === "fms" ? (
          letters.map(({ letter, label }) => (
            <button
              key={letter}
              type="button"
              class="button"
              data-row
              onClick={(): void => report("letter", { letter })}
            >
              <span class="status-digit">{letter}</span> {label}
            </button>
          ))
        ) : (
          <p class="muted">Ohne FMS nicht möglich.</p>
        )}
      </section>
    </div>
  );
}

function Onward({ unit }: { unit: Unit }): JSX.Element {
  const state = unitStates.get(unit.id);
  function leaveFor(open: (unit: string) => void): void {
    enterStatusFor(null);
    // The next form can take the focus only once this dialog has given it back.
    setTimeout(() => open(unit.id));
  }
  return (
    <footer>
      <button type="button" class="button" disabled={!state?.available} onClick={(): void => leaveFor(openCover)}>
        Gebiet absichern …
      </button>
      <button
        type="button"
        class="button"
        disabled={Boolean(state?.incident) && !state?.available}
        onClick={(): void => leaveFor(openSelfReported)}
      >
        Eigenmeldung …
      </button>
    </footer>
  );
}

function Entry({ unit }: { unit: Unit }): JSX.Element {
  const { failure, run } = useCommand();
  const report: Report = async (what, body) => {
    const exchange = exchangeWith(unit.id, `Anweisung an ${unit.name}`);
    if (!(await run(() => command(`/units/${unit.id}/${what}`, body)))) return;
    if (what === "letter") lastExchange.value = exchange;
    enterStatusFor(null);
  };
  function onKeyDown(event: KeyboardEvent): void {
    if (!mayAct.value || (event.target instanceof Element && event.target.matches("input, select"))) return;
    moveBetweenRows(event);
    const entry = plan.value.profile.statuses.find(({ status }) => String(status) === event.key);
    if (!entry || event.repeat || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    report("status", { status: entry.status });
  }
  return (
    <Dialog title={unit.name} onClose={(): void => enterStatusFor(null)} onKeyDown={onKeyDown}>
      <p class="muted">{joined(unitTypeName(unit.id), unit.callSign ?? stationName(unit.station))}</p>
      <CurrentState unit={unit} />
      <Absences unit={unit} />
      {!mayAct.value && <LastText unit={unit} />}
      {mayAct.value && (
        <>
          <Choices unit={unit} report={report} />
          <UnitReports unit={unit} report={report} />
          <LastText unit={unit} />
          <SignOffForm unit={unit} />
          <FailureNotice text={failure.value} />
          <Onward unit={unit} />
        </>
      )}
    </Dialog>
  );
}

export function StatusEntry(): JSX.Element | null {
  const unit = units.value.get(chosenUnit.value ?? "");
  return unit ? <Entry key={unit.id} unit={unit} /> : null;
}
