import type { JSX } from "preact";
import type { Items, RatesReply } from "../../../schema/reports.ts";
import { Action } from "../../account/action.tsx";
import { type Entered, Field } from "../../account/form.tsx";
import { useReading } from "../../account/use-reading.ts";
import { type Outcome, read } from "../../centre/api.ts";
import { Icon } from "../../components/icon.tsx";
import { formatAmount, MAX_LINE_LENGTH } from "../../components/wording.ts";
import { DecimalField, decimalOf } from "../fields.tsx";
import type { Editor } from "./editor.ts";

/** Offers the names that the municipality has a price for. */
function ItemFields({ station }: { station: string }): JSX.Element {
  const { reply } = useReading(() => read<RatesReply>(`/rates?station=${station}`));
  return (
    <>
      <Field
        label="Bezeichnung"
        name="name"
        list="priced-items"
        pattern=".*\S.*"
        maxLength={MAX_LINE_LENGTH}
        data-start
      />
      <datalist id="priced-items">
        {reply?.rates?.items.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <div class="field-row">
        <DecimalField label="Menge" name="amount" defaultValue="1" />
        <Field label="Einheit" name="measuredIn" maxLength={20} required={false} defaultValue="Stück" />
      </div>
    </>
  );
}

interface Props {
  editor: Editor;
  field: "equipment" | "materials";
  label: string;
  isEditable: boolean;
}

export function ItemList({ editor, field, label, isEditable }: Props): JSX.Element {
  const items = editor.valueAt({ field }) as Items;
  function add(entered: Entered): Outcome<null> {
    const item = {
      name: entered("name").trim(),
      amount: decimalOf(entered("amount")),
      measuredIn: entered("measuredIn").trim(),
    };
    if (item.amount === 0) return { ok: false, problem: null, text: "Die Menge muss größer als 0 sein." };
    editor.type({ field }, label, [...items, item]);
    return { ok: true, reply: null };
  }
  return (
    <section class="field" aria-label={label}>
      <span>{label}</span>
      {items.map((item, at) => (
        <div key={`${at} ${item.name}`} class="controls">
          <span class="grow">
            {formatAmount(item.amount)} {item.measuredIn} {item.name}
          </span>
          {isEditable && (
            <button
              type="button"
              class="button quiet square"
              aria-label={`${item.name} entfernen`}
              onClick={(): void => editor.type({ field }, label, items.toSpliced(at, 1))}
            >
              <Icon name="cross" />
            </button>
          )}
        </div>
      ))}
      <div>
        {isEditable ? (
          <Action label="Hinzufügen" title={label} action="Eintragen" send={add}>
            <ItemFields station={editor.report.value.station} />
          </Action>
        ) : (
          items.length === 0 && "–"
        )}
      </div>
    </section>
  );
}
