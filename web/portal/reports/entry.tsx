import { useSignal } from "@preact/signals";
import type { InputHTMLAttributes, JSX } from "preact";
import { instantOf, wallClock } from "../../../schema/local-time.ts";
import { Field } from "../../account/form.tsx";
import { zoneWithoutPlan } from "../../components/time.tsx";
import { Choice, optionsOf, TextField } from "../fields.tsx";
import { type Editor, isSame, type Slot, UNREADABLE } from "./editor.ts";

/** How a value is typed. `parse` gives undefined for text that is no value. */
interface Notation {
  input: InputHTMLAttributes<HTMLInputElement> | "lines";
  format(value: unknown): string;
  parse(text: string): unknown;
}

function plain(value: unknown): string {
  return String(value ?? "");
}

function numberNotation(inputMode: "numeric" | "decimal", whenEmpty: 0 | null): Notation {
  const pattern = inputMode === "numeric" ? /^\d+$/ : /^\d+([.,]\d{0,2})?$/;
  return {
    input: { inputMode, placeholder: plain(whenEmpty) },
    format: (value) => (value === whenEmpty ? "" : plain(value).replace(".", ",")),
    parse(typed: string): unknown {
      const text = typed.trim();
      if (text === "") return whenEmpty;
      return pattern.test(text) ? Number(text.replace(",", ".")) : undefined;
    },
  };
}

const NOTATIONS = {
  line: { input: { maxLength: 200 }, format: plain, parse: (text): string => text.trim() },
  text: { input: "lines", format: plain, parse: plain },
  people: numberNotation("numeric", 0),
  count: numberNotation("numeric", null),
  distance: numberNotation("decimal", null),
  time: {
    input: { type: "datetime-local" },
    format: (value): string => (value ? wallClock(plain(value), zoneWithoutPlan.value).slice(0, 16) : ""),
    parse: (text): unknown => (text ? (instantOf(text, zoneWithoutPlan.value) ?? undefined) : null),
  },
} satisfies Record<string, Notation>;

type Props = Slot & { editor: Editor; label: string };

export function Entry({ editor, label, as, ...slot }: Props & { as: keyof typeof NOTATIONS }): JSX.Element {
  const { input, format, parse }: Notation = NOTATIONS[as];
  const text = useSignal<string | null>(null);
  const value = editor.valueAt(slot);
  const parsed = text.value === null ? value : parse(text.value);
  const isBad = parsed === undefined && text.value === value;
  // The typed text stays as it is, "1," or "a ", unless somebody else has saved another value.
  const shown = text.value !== null && (isBad || isSame(parsed, value)) ? text.value : format(value);
  function onInput({ currentTarget }: { currentTarget: { value: string } }): void {
    text.value = currentTarget.value;
    const next = parse(currentTarget.value);
    if (next === undefined) editor.type(slot, label, currentTarget.value, UNREADABLE);
    else editor.type(slot, label, next);
  }
  if (input === "lines") return <TextField {...{ label, onInput }} value={shown} maxLength={8000} />;
  return <Field {...{ ...input, label, onInput }} value={shown} required={false} aria-invalid={isBad} />;
}

export function ChosenEntry({ editor, label, names, ...slot }: Props & { names: Record<string, string> }): JSX.Element {
  return (
    <Choice
      label={label}
      options={optionsOf(names)}
      value={plain(editor.valueAt(slot))}
      onChange={(id): void => editor.type(slot, label, id || null)}
    />
  );
}
