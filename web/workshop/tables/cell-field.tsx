import type { JSX, TargetedEvent } from "preact";
import { useId, useMemo } from "preact/hooks";
import type { Book, PlanProblem } from "../../../schema/book.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import type { Content } from "../../../schema/plan-tables.ts";
import { namesOf } from "../book.ts";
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
    "aria-invalid": problems.some(({ severity }) => severity === "error"),
    "aria-describedby": `${id}-notes`,
    onInput: ({ currentTarget }: Typing): void => onInput(currentTarget.value),
  };
  function append({ currentTarget }: Typing): void {
    onInput([...splitNames(text), currentTarget.value].join(", "));
    currentTarget.value = "";
  }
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
          placeholder={standard}
          list={kind === "one" ? `${id}-names` : undefined}
        />
      )}
      {kind === "one" && (
        <datalist id={`${id}-names`}>
          <Options names={options} />
        </datalist>
      )}
      {isList && (
        <select class="appender" aria-label={`Zu „${label}“ hinzufügen`} onChange={append}>
          <option value="">Hinzufügen …</option>
          <Options names={options} />
        </select>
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
