import type { JSX, TargetedEvent } from "preact";
import { useId, useMemo } from "preact/hooks";
import type { Book, PlanProblem } from "../../../schema/book.ts";
import { nameKey } from "../../../schema/names.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import type { Content } from "../../../schema/plan-tables.ts";
import { namesOf } from "../book.ts";
import { isError } from "../severity.ts";
import { ChainReadingList } from "./chain-reading.tsx";

interface Props {
  book: Book;
  label: string;
  content: Content;
  text: string;
  problems: PlanProblem[];
  /** What holds while it is empty. */
  standard?: string;
  help?: string;
  isStart?: boolean;
  onInput(text: string): void;
}

const EXAMPLES: Partial<Record<Content["kind"], string>> = {
  chain: "Etwa: OF, 8 PA, 1.000 l Löschwasser, 1x DLK",
  load: "Etwa: 600 l Löschwasser, 4 PA",
  change: "Etwa: ohne DLK, mit TLF 4000",
  names: "Mehrere mit Komma trennen",
  texts: "Mehrere mit | oder neuer Zeile trennen",
};

const COLUMN_EXAMPLES: Record<string, string> = { Wochentage: "Etwa: Mo-Fr, So", Uhrzeit: "Etwa: 19:00-07:00" };

type Typing = TargetedEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>;

function Options({ names }: { names: readonly string[] }): JSX.Element {
  return (
    <>
      {names.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </>
  );
}

type AppenderProps = { label: string; list: string; options: readonly string[]; onPick(name: string): void };

/** Adds a name that is picked from the suggestions, or typed and confirmed with Enter. */
function Appender({ label, list, options, onPick }: AppenderProps): JSX.Element {
  function take(input: HTMLInputElement): void {
    const typed = input.value.trim();
    if (typed !== "") onPick(options.find((name) => nameKey(name) === nameKey(typed)) ?? typed);
    input.value = "";
  }
  return (
    <input
      type="text"
      class="appender"
      list={list}
      aria-label={`Zu „${label}“ hinzufügen`}
      placeholder="Hinzufügen …"
      onChange={({ currentTarget }): void => take(currentTarget)}
      onKeyDown={(event): void => {
        if (event.key !== "Enter") return;
        event.preventDefault();
        take(event.currentTarget);
      }}
    />
  );
}

function optionsOf(book: Book, content: Content): readonly string[] {
  if ("options" in content) return content.options;
  return "of" in content ? namesOf(book, content.of) : [];
}

/** One cell. Any text may be typed; the draft's check says what is wrong with it. */
export function CellField({
  book,
  label,
  content,
  text,
  problems,
  standard,
  help,
  isStart,
  onInput,
}: Props): JSX.Element {
  const id = useId();
  const { kind } = content;
  const options = useMemo(() => optionsOf(book, content), [book, label]);
  const isList = kind === "several" || kind === "choices";
  const isLong = isList || kind in EXAMPLES;
  const control = {
    id,
    value: text,
    "data-start": isStart || undefined,
    "aria-invalid": problems.some(isError),
    "aria-describedby": `${id}-notes`,
    onInput: ({ currentTarget }: Typing): void => onInput(currentTarget.value),
  };
  return (
    <div class={isLong ? "field cell-field is-wide" : "field cell-field"}>
      <label for={id}>{label}</label>
      {kind === "choice" && (
        <select {...control}>
          <option value="">{standard && `${standard} (Vorgabe)`}</option>
          <Options names={text === "" || options.includes(text) ? options : [...options, text]} />
        </select>
      )}
      {isLong && <textarea {...control} rows={1} spellcheck={false} placeholder={standard || EXAMPLES[kind]} />}
      {!isLong && kind !== "choice" && (
        <input
          {...control}
          type="text"
          autocomplete="off"
          placeholder={standard ?? COLUMN_EXAMPLES[label]}
          list={kind === "one" ? `${id}-names` : undefined}
        />
      )}
      {(kind === "one" || isList) && (
        <datalist id={`${id}-names`}>
          <Options names={options} />
        </datalist>
      )}
      {isList && (
        <Appender
          label={label}
          list={`${id}-names`}
          options={options}
          onPick={(name): void => onInput([...new Set([...splitNames(text), name])].join(", "))}
        />
      )}
      <div id={`${id}-notes`}>
        {problems.map(({ severity, cause }) => (
          <small key={cause} class={`cell-problem tone-${severity === "error" ? "danger" : "warning"}`}>
            {cause}
          </small>
        ))}
        {help && <small>{help}</small>}
      </div>
      {(kind === "chain" || kind === "load" || kind === "change") && <ChainReadingList kind={kind} text={text} />}
    </div>
  );
}
