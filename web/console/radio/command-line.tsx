import "../../components/search-box.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { unitName, unitTypeBesideName } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { UnitStatus } from "../../components/status-digit.tsx";
import { MAX_TEXT_LENGTH } from "../../components/wording.ts";
import { type Exchange, lastExchange, line } from "./conversation.ts";
import { LetterState } from "./letter-state.tsx";
import {
  choose,
  chosenUnit,
  clearLine,
  enterLine,
  isEntering,
  keepReading,
  lineFailure,
  MOST_CHOICES,
  reading,
  stepChoice,
  typed,
} from "./line-entry.ts";

const FORMS = "Rufname, dann 3, 1/5 4PA, J, bestätigt, lage …, ende …, defekt …, kanal …";

function LastExchange({ exchange: { unit, text, earlierLetter, request } }: { exchange: Exchange }): JSX.Element {
  const state = unitStates.get(unit);
  const letter = state?.letter?.id === earlierLetter ? null : state?.letter;
  const needsVoice = request && !letter && state?.speechRequest?.since !== request.dueAt;
  return (
    <>
      <span class="grow clip" title={text}>
        {text}
      </span>
      {letter && <LetterState job={letter} />}
      {needsVoice && <span class="tag tone-warning">Über Sprechfunk ansprechen</span>}
    </>
  );
}

function Reading(): JSX.Element {
  const outcome = reading.value;
  if (typed.value === null) {
    return lastExchange.value ? (
      <LastExchange exchange={lastExchange.value} />
    ) : (
      <span class="clip muted">{FORMS}</span>
    );
  }
  if (!outcome?.ok) {
    const text = outcome?.text ?? FORMS;
    const isUnfinished = outcome?.problem?.code === "unreadable-request";
    return (
      <span class="clip muted" title={text}>
        {isUnfinished ? FORMS : text}
      </span>
    );
  }
  const { message, units } = outcome.reply;
  const unit = units.length === 1 ? units[0] : chosenUnit.value;
  return (
    <>
      {unit && <UnitStatus unit={unit} />}
      <span class="grow clip radio-understood">
        <b>{unit ? unitName(unit) : "Wer?"}</b> → {message}
      </span>
      {unit && (isEntering.value ? <span class="muted">wird eingetragen …</span> : <kbd>Eingabe</kbd>)}
    </>
  );
}

function Choices({ units }: { units: string[] }): JSX.Element {
  const more = units.length - MOST_CHOICES;
  return (
    <div class="search-popup" tabIndex={-1}>
      <p>Der Rufname passt auf mehrere: bitte mit ↓ wählen{more > 0 && `, oder genauer angeben (${more} weitere)`}</p>
      <div id="radio-choices" role="listbox" aria-label="Wer ist gemeint?" tabIndex={-1}>
        {units.slice(0, MOST_CHOICES).map((unit) => (
          <div
            key={unit}
            id={`radio-choice-${unit}`}
            role="option"
            tabIndex={-1}
            aria-selected={unit === chosenUnit.value}
            onMouseDown={(event): void => {
              event.preventDefault();
              choose(unit);
            }}
          >
            <UnitStatus unit={unit} /> <b>{unitName(unit)}</b> <i>{unitTypeBesideName(unit)}</i>
            {unitStates.get(unit)?.incident && <span class="tag tone-info">im Einsatz</span>}
          </div>
        ))}
      </div>
    </div>
  );
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.key === "Enter") void enterLine();
  else if (event.key === "ArrowDown") stepChoice(1);
  else if (event.key === "ArrowUp") stepChoice(-1);
  else if (event.key === "Escape") clearLine();
  else return;
  event.preventDefault();
}

export function CommandLine(): JSX.Element {
  useEffect(keepReading, []);
  const units = reading.value?.ok ? reading.value.reply.units : [];
  return (
    <div class="radio-line">
      <FailureNotice text={lineFailure.value} />
      <div class="search-box opens-upward">
        <input
          id="radio-line"
          type="text"
          role="combobox"
          aria-label="Funkmeldung eintragen"
          aria-expanded={units.length > 1}
          aria-controls="radio-choices"
          aria-describedby="radio-reading"
          aria-activedescendant={chosenUnit.value ? `radio-choice-${chosenUnit.value}` : undefined}
          autocomplete="off"
          spellcheck={false}
          maxLength={MAX_TEXT_LENGTH}
          placeholder="Meldung über Sprechfunk oder Telefon"
          value={line.value.text}
          onInput={(event): void => {
            line.value = { ...line.value, text: event.currentTarget.value };
          }}
          onKeyDown={onKeyDown}
        />
        {units.length > 1 && <Choices units={units} />}
      </div>
      <p id="radio-reading" role="status">
        <Reading />
      </p>
    </div>
  );
}
