import type { InputHTMLAttributes, JSX, TextareaHTMLAttributes } from "preact";
import { useId } from "preact/hooks";
import { germanTime, instantOf } from "../../schema/local-time.ts";
import { type Entered, Field } from "../account/form.tsx";
import { zoneWithoutPlan } from "../components/time.tsx";
import { MAX_TEXT_LENGTH } from "../components/wording.ts";

export type Option = { id: string; name: string };

export function optionsOf(names: Record<string, string>): Option[] {
  return Object.entries(names).map(([id, name]) => ({ id, name }));
}

interface ChoiceProps {
  label: string;
  name?: string;
  options: Option[];
  /** With `value` the caller holds the choice; with `initial` the browser does. */
  value?: string;
  initial?: string;
  onChange?(id: string): void;
}

export function Choice({ label, name, options, value, initial, onChange }: ChoiceProps): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} name={name} value={value} onChange={({ currentTarget }): void => onChange?.(currentTarget.value)}>
        {options.map((option) => (
          <option key={option.id} value={option.id} selected={option.id === initial || undefined}>
            {option.name}
          </option>
        ))}
      </select>
    </div>
  );
}

export function TextField({ label, ...area }: { label: string } & TextareaHTMLAttributes): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <textarea id={id} rows={3} maxLength={MAX_TEXT_LENGTH} {...area} />
    </div>
  );
}

type CountProps = { label: string; "data-start"?: boolean } & Pick<
  InputHTMLAttributes<HTMLInputElement>,
  "name" | "min" | "max" | "required" | "defaultValue"
>;

export function CountField(props: CountProps): JSX.Element {
  return <Field type="number" inputMode="numeric" min={0} {...props} />;
}

/** Text, since a browser of another language drops the comma from a number field. Read it with `decimalOf`. */
export function DecimalField(props: Omit<CountProps, "min" | "max">): JSX.Element {
  return <Field inputMode="decimal" pattern="\d{1,6}([.,]\d{1,2})?" title="Eine Zahl wie 28,50" {...props} />;
}

export function decimalOf(text: string): number {
  return Number(text.replace(",", "."));
}

interface TicksProps {
  label: string;
  name: string;
  options: Option[];
  initial?: (string | number)[];
}

/** Read them with `ticked`. */
export function Ticks({ label, name, options, initial = [] }: TicksProps): JSX.Element {
  return (
    <fieldset class="field">
      <legend>{label}</legend>
      <div class="ticks">
        {options.map(({ id, name: text }) => (
          <label key={id} class="tick">
            <input type="checkbox" name={`${name}/${id}`} defaultChecked={initial.map(String).includes(id)} />
            {text}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function ticked(entered: Entered, name: string, options: Option[]): string[] {
  return options.map(({ id }) => id).filter((id) => entered(`${name}/${id}`));
}

function refuseSkippedTime({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
  const isSkipped = field.value !== "" && instantOf(field.value, zoneWithoutPlan.value) === null;
  field.setCustomValidity(isSkipped ? "Diese Uhrzeit gibt es an diesem Tag nicht." : "");
}

/** Read it with `enteredInstant`. */
export function TimeField(props: { label: string; name: string; required?: boolean; hint?: string }): JSX.Element {
  return <Field type="datetime-local" onInput={refuseSkippedTime} {...props} />;
}

/** Read it with `enteredSpan`. */
export function SpanFields(): JSX.Element {
  return (
    <div class="field-row is-wide">
      <TimeField label="Beginn" name="from" />
      <TimeField label="Ende" name="until" />
    </div>
  );
}

export function enteredInstant(local: string): string {
  return instantOf(local, zoneWithoutPlan.value) ?? "";
}

export function enteredSpan(entered: Entered): { from: string; until: string } {
  return { from: enteredInstant(entered("from")), until: enteredInstant(entered("until")) };
}

export function when(at: string): string {
  return germanTime(at, zoneWithoutPlan.value);
}

/** Unlike `crypto.randomUUID`, this works on a page without TLS too. */
export function newId(): string {
  return "00000000-0000-4000-8000-000000000000".replace(/0/g, () =>
    ((crypto.getRandomValues(new Uint8Array(1))[0] ?? 0) % 16).toString(16),
  );
}
