import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { AbsencesReply, NamedAbsence } from "../../schema/readiness.ts";
import type { BoardUnit, StationBoard } from "../../schema/stations.ts";
import { Action } from "../account/action.tsx";
import { type Entered, Field } from "../account/form.tsx";
import { Card, Loaded } from "../account/page.tsx";
import { usePolling } from "../account/use-polling.ts";
import { command, type Outcome, read } from "../centre/api.ts";
import { formatAmount, joined, MAX_LINE_LENGTH } from "../components/wording.ts";
import { Status, typeBeside } from "../station/parts.tsx";
import { Choice, CountField, enteredInstant, TimeField, when } from "./fields.tsx";
import { READ_EVERY_MS, Rows } from "./lists.tsx";
import { OwnStatus } from "./own-status.tsx";
import { chosenStation, isRole, scopeQuery } from "./scope.tsx";

function SignOffFields({ load }: Pick<BoardUnit, "load">): JSX.Element {
  const chosen = useSignal("");
  const item = load.find(({ id }) => id === chosen.value);
  return (
    <>
      <Choice
        label="Was fällt aus?"
        name="equipment"
        options={[{ id: "", name: "Das ganze Fahrzeug" }, ...load]}
        onChange={(id): void => {
          chosen.value = id;
        }}
      />
      {item && item.amount > 1 && (
        <CountField
          key={item.id}
          label={`Menge (an Bord: ${formatAmount(item.amount)} ${item.measuredIn ?? "Stück"})`}
          name="amount"
          min={1}
          max={item.amount}
          defaultValue={String(item.amount)}
        />
      )}
      <Field label="Grund" name="reason" maxLength={MAX_LINE_LENGTH} data-start />
      <TimeField
        label="Voraussichtlich bis"
        name="until"
        required={false}
        hint="Die Abmeldung gilt sofort und so lange, bis jemand wieder anmeldet. Geplantes steht unter „Meldungen“."
      />
    </>
  );
}

function Fleet({ onChanged }: { onChanged(): void }): JSX.Element {
  const reading = usePolling(() => read<StationBoard>(`/station?${scopeQuery.value}`), READ_EVERY_MS / 2);
  function signOff({ id }: BoardUnit, entered: Entered): Promise<Outcome<unknown>> {
    return command(`/units/${id}/sign-off`, {
      reason: entered("reason"),
      until: enteredInstant(entered("until")) || undefined,
      equipment: entered("equipment") || undefined,
      amount: Number(entered("amount")) || undefined,
    });
  }
  function refresh(): void {
    reading.refresh();
    onChanged();
  }
  return (
    <Card title="Fahrzeuge">
      <Loaded from={reading}>
        {({ units }): JSX.Element => (
          <ul class="rows">
            {units.map((unit) => (
              <li key={unit.id}>
                <Status status={unit.status} />
                <span class="row-text">
                  <b>{unit.name}</b> {unit.signedOff && <span class="tag tone-warning">Abgemeldet</span>}
                  <small>{typeBeside(unit)}</small>
                </span>
                {isRole("commander", "author") && <OwnStatus unit={unit} mayTurnOut={false} />}
                {!isRole("author") && (
                  <Action
                    label="Ausfall melden"
                    title={`${unit.name} oder ein Gerät abmelden`}
                    action="Abmelden"
                    send={(entered): Promise<Outcome<unknown>> => signOff(unit, entered)}
                    onClosed={refresh}
                  >
                    <SignOffFields load={unit.load} />
                  </Action>
                )}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

function AbsenceRow({ absence, onChanged }: { absence: NamedAbsence; onChanged(): void }): JSX.Element {
  const { id, subject, stationName, reason, from, until, isActive, isPlanned, by } = absence;
  const end = until && `${isPlanned ? "bis" : "voraussichtlich bis"} ${when(until)}`;
  return (
    <li>
      <span class="row-text">
        <b>{subject}</b>{" "}
        <span class={isActive ? "tag tone-warning" : "tag"}>{isActive ? "Abgemeldet" : "Geplant"}</span>
        <br />
        {reason}
        <small>
          {joined(!chosenStation.value && stationName, `${isActive ? "seit" : "ab"} ${when(from)}`, end, by)}
        </small>
      </span>
      {isActive && !isRole("author") && (
        <Action
          label="Wieder anmelden"
          title="Wieder anmelden"
          action="Anmelden"
          send={(): Promise<Outcome<unknown>> => command(`/absences/${id}/end`, {})}
          onClosed={onChanged}
        >
          <p>Die Leitstelle rechnet ab sofort wieder mit: {subject}.</p>
        </Action>
      )}
    </li>
  );
}

export function VehiclesPart(): JSX.Element {
  const reading = usePolling(() => read<AbsencesReply>(`/absences?${scopeQuery.value}`), READ_EVERY_MS);
  return (
    <>
      <Card title="Abmeldungen">
        <Loaded from={reading}>
          {({ absences }): JSX.Element => (
            <Rows empty="Nichts ist abgemeldet">
              {absences.map((absence) => (
                <AbsenceRow key={absence.id} absence={absence} onChanged={reading.refresh} />
              ))}
            </Rows>
          )}
        </Loaded>
      </Card>
      {chosenStation.value && !isRole("inspector") && <Fleet onChanged={reading.refresh} />}
    </>
  );
}
