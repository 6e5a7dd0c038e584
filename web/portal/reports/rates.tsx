import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Rates, RatesReply } from "../../../schema/reports.ts";
import type { Roster } from "../../../schema/stations.ts";
import { type Entered, Field, Form } from "../../account/form.tsx";
import { Card, Loaded } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { type Outcome, read, submit } from "../../centre/api.ts";
import { goTo } from "../../components/hash-place.ts";
import { Choice, DecimalField, decimalOf, optionsOf } from "../fields.tsx";
import { scopeQuery } from "../scope.tsx";
import { REPORTS_LINK } from "./report-page.tsx";

const STEPS = {
  1: "Auf die Minute",
  15: "Angefangene Viertelstunden",
  30: "Angefangene halbe Stunden",
  60: "Angefangene Stunden",
};

interface PriceProps {
  label: string;
  name: string;
  cents: number | undefined;
  required?: boolean;
}

function Price({ label, name, cents, required = false }: PriceProps): JSX.Element {
  const euros = cents === undefined ? "" : (cents / 100).toFixed(2).replace(".", ",");
  return <DecimalField {...{ label, name, required }} defaultValue={euros} />;
}

function RatesForm({ rates, roster }: { rates: Rates | null; roster: Roster }): JSX.Element {
  const types = [...new Set([...roster.units, ...(rates?.vehicles ?? [])].map(({ type }) => type))];
  const itemCount = useSignal((rates?.items.length ?? 0) + 1);
  const itemRows = Array.from({ length: itemCount.value }, (_, at) => at);
  function send(entered: Entered): Promise<Outcome<unknown>> {
    const cents = (name: string): number => Math.round(decimalOf(entered(name)) * 100);
    return submit("PUT", `/rates?${scopeQuery.value}`, {
      statute: entered("statute"),
      minutesPerStep: Number(entered("step")),
      personnelCentsPerHour: cents("personnel"),
      watchCentsPerHour: cents("watch"),
      vehicles: types
        .filter((type) => entered(`hour/${type}`) || entered(`km/${type}`))
        .map((type) => ({ type, centsPerHour: cents(`hour/${type}`), centsPerKilometre: cents(`km/${type}`) })),
      items: itemRows
        .map((at) => ({ name: entered(`item/${at}`).trim(), cents: cents(`price/${at}`) }))
        .filter(({ name }) => name),
    });
  }
  return (
    <Form action="Speichern" send={send} onDone={(): void => goTo(REPORTS_LINK)}>
      <Field label="Satzung" name="statute" maxLength={300} defaultValue={rates?.statute} />
      <div class="field-row is-wide">
        <Choice label="Zeiten" name="step" options={optionsOf(STEPS)} initial={String(rates?.minutesPerStep ?? 30)} />
        <Price label="Einsatzkraft, € je Stunde" name="personnel" required cents={rates?.personnelCentsPerHour} />
        <Price label="Sicherheitswache, € je Stunde" name="watch" required cents={rates?.watchCentsPerHour} />
      </div>
      {types.map((type) => {
        const rate = rates?.vehicles.find((each) => each.type === type);
        return (
          <div key={type} class="field-row">
            <Price label={`${type}, € je Stunde`} name={`hour/${type}`} cents={rate?.centsPerHour} />
            <Price label={`${type}, € je km`} name={`km/${type}`} cents={rate?.centsPerKilometre} />
          </div>
        );
      })}
      {itemRows.map((at) => (
        <div key={at} class="field-row">
          <Field
            label="Gerät oder Material"
            name={`item/${at}`}
            required={false}
            defaultValue={rates?.items[at]?.name}
            onInput={(): void => {
              itemCount.value = Math.max(itemCount.value, at + 2);
            }}
          />
          <Price label="€ je Einheit" name={`price/${at}`} cents={rates?.items[at]?.cents} />
        </div>
      ))}
    </Form>
  );
}

export function RatesPage(): JSX.Element {
  const reading = useReading(() => read<RatesReply>(`/rates?${scopeQuery.value}`));
  const roster = useReading(() => read<Roster>(`/roster?${scopeQuery.value}`));
  return (
    <Loaded from={reading}>
      {({ municipality, rates }): JSX.Element => (
        <Card title={`Kostensätze: ${municipality}`}>
          <div class="card-body">
            <p class="muted">Sie gelten für alle Feuerwehren der Gemeinde.</p>
            <Loaded from={roster}>{(own): JSX.Element => <RatesForm rates={rates} roster={own} />}</Loaded>
          </div>
        </Card>
      )}
    </Loaded>
  );
}
