import type { JSX } from "preact";
import { Icon } from "../components/icon.tsx";
import { Panel } from "../components/panel.tsx";
import { Segments } from "../components/segments.tsx";
import { formatAmount, MAX_LINE_LENGTH } from "../components/wording.ts";
import { arrangeChosen, askAboutChosen, countOf, type Step, verdict } from "./actions.ts";
import { postName } from "./board.ts";
import { changeFilter, chosen, entries, filter, moveTo, ticked, untickAll } from "./choice.ts";
import { type Filter, isAtStage, ORDERS } from "./listing.ts";
import { URGENCIES, URGENCY_LABELS } from "./wording.ts";
import { WorkList } from "./work-list.tsx";

const STAGES: [Filter["stage"], string][] = [
  ["open", "Offen"],
  ["waiting", "Ohne Einheit"],
  ["left", "Abgerückt"],
  ["finished", "Erledigt"],
];

const STEPS: [Step, string, string][] = [
  ["unit", "Einheit", "E"],
  ["post", "Abschnitt", "A"],
  ["bundle", "Bündel", "B"],
  ["finish", "Erledigt", "X"],
  ["close", "Abschließen", "Z"],
];

function Stages(): JSX.Element {
  const options = STAGES.map(([value, text]) => ({
    value,
    text: `${text} ${formatAmount(entries.value.filter((entry) => isAtStage(entry, value)).length)}`,
  }));
  return (
    <Segments
      label="Stand"
      options={options}
      value={filter.value.stage}
      onChange={(stage): void => changeFilter({ stage })}
    />
  );
}

function onSearchKey(event: KeyboardEvent): void {
  if (event.key === "Escape") changeFilter({ text: "" });
  if (event.key !== "Enter" && event.key !== "ArrowDown") return;
  event.preventDefault();
  moveTo(0, false);
  document.getElementById("kez-list")?.focus();
}

function isOrder(name: string): name is Filter["order"] {
  return name in ORDERS;
}

function Filters(): JSX.Element {
  const { text, order, post } = filter.value;
  return (
    <div class="work-filters">
      <input
        id="kez-search"
        type="text"
        aria-label="Einsätze suchen"
        placeholder="Ort, Straße, Schaden, Mitteiler oder Nummer (F3)"
        autocomplete="off"
        maxLength={MAX_LINE_LENGTH}
        value={text}
        onInput={(event): void => changeFilter({ text: event.currentTarget.value })}
        onKeyDown={onSearchKey}
      />
      {post !== undefined && (
        <button
          type="button"
          class="button"
          title="Alle Abschnitte zeigen"
          onClick={(): void => changeFilter({ post: undefined })}
        >
          Nur: {post === null ? "ohne Abschnitt" : (postName(post) ?? "aufgelöster Abschnitt")} <Icon name="cross" />
        </button>
      )}
      <select
        aria-label="Reihenfolge"
        value={order}
        onChange={({ currentTarget: { value } }): void => changeFilter({ order: isOrder(value) ? value : order })}
      >
        {Object.entries(ORDERS).map(([value, { text: name }]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}

function Actions(): JSX.Element {
  const isIdle = chosen.value.length === 0;
  const said = verdict.value;
  return (
    <footer class="panel-foot work-actions">
      <p>
        <b>{isIdle ? "Nichts gewählt" : `${countOf(chosen.value)} gewählt`}</b>
        {ticked.value.size > 0 ? (
          <button type="button" class="button small quiet" onClick={untickAll}>
            Auswahl aufheben <kbd>Esc</kbd>
          </button>
        ) : (
          <span class="muted">Leertaste oder Umschalt wählt mehrere</span>
        )}
        <span class={`work-verdict tone-${said?.tone}`} role="status">
          {said?.text}
        </span>
      </p>
      <fieldset disabled={isIdle}>
        {STEPS.map(([step, text, key]) => (
          <button key={step} type="button" class="button" onClick={(): void => askAboutChosen(step)}>
            {text} <kbd>{key}</kbd>
          </button>
        ))}
        <span class="grow" />
        {URGENCIES.map((urgency) => (
          <button
            key={urgency}
            type="button"
            class="button quiet"
            onClick={(): void => arrangeChosen({ urgency }, URGENCY_LABELS[urgency])}
          >
            {URGENCY_LABELS[urgency]} <kbd>{urgency}</kbd>
          </button>
        ))}
      </fieldset>
    </footer>
  );
}

export function WorkPanel(): JSX.Element {
  return (
    <Panel id="kez-work" title="Einsätze" shortcut="F6" showsLiveState tools={<Stages />}>
      <Filters />
      <WorkList />
      <Actions />
    </Panel>
  );
}
