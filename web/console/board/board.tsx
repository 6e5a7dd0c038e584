import "./board.css";
import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Unit } from "../../../schema/plan.ts";
import type { UnitState } from "../../../schema/state.ts";
import { plan, units } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";
import { Icon } from "../../components/icon.tsx";
import { Empty } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { formatAmount, MAX_LINE_LENGTH } from "../../components/wording.ts";
import { searchWords } from "../../search/ranking.ts";
import { groupByArea, matchesFilter } from "./grouping.ts";
import { LEGEND, type Mark, marksOf } from "./marks.ts";
import { enterStatusFor } from "./status-entry.tsx";
import { UnitTile } from "./unit-tile.tsx";

const filterText = signal("");
const areaFilter = signal("");

const allGroups = computed(() => groupByArea(plan.value));

const groups = computed(() => {
  const filter = searchWords(filterText.value);
  return allGroups.value
    .filter((group) => areaFilter.value === "" || group.within.includes(areaFilter.value))
    .map((group) => ({
      ...group,
      units: group.units.filter((unit) => matchesFilter(unit, filter)).map(({ unit }) => unit),
    }))
    .filter((group) => group.units.length > 0);
});

const shownUnits = computed(() => groups.value.flatMap((group) => group.units));

function standsOut(state: UnitState | undefined): boolean {
  return Boolean(
    state &&
      (state.incident ||
        state.speechRequest ||
        state.away ||
        state.signedOff ||
        state.condition !== "ready-at-station"),
  );
}

/** A string, so that the group is redrawn only when its members change. */
const activeIds = computed(() =>
  shownUnits.value
    .filter(({ id }) => standsOut(unitStates.get(id)))
    .map(({ id }) => id)
    .join(" "),
);

const availableCount = computed(() => unitStates.all.value.filter((state) => state.available).length);

function Group({ name, members }: { name: string; members: Unit[] }): JSX.Element {
  return (
    <section class="board-group" aria-label={name}>
      <h3>{name}</h3>
      <ul>
        {members.map((unit) => (
          <UnitTile key={unit.id} unit={unit} />
        ))}
      </ul>
    </section>
  );
}

/** Repeats at the top what would otherwise be scrolled out of sight. */
function Active(): JSX.Element | null {
  if (activeIds.value === "" || filterText.value !== "") return null;
  const members = activeIds.value.split(" ").flatMap((id) => units.value.get(id) ?? []);
  return <Group name="Im Einsatz, unterwegs oder nicht bereit" members={members} />;
}

function Availability(): JSX.Element {
  return (
    <span class="muted">
      {formatAmount(availableCount.value)} von {formatAmount(plan.value.units.length)} verfügbar
    </span>
  );
}

/** Only the marks now on the board, as text, so that the legend is redrawn only when they change. */
const marksInUse = computed(() => {
  const used = new Set<string>(plan.value.units.flatMap(marksOf).map(({ icon }) => icon));
  return JSON.stringify(Object.keys(LEGEND).filter((icon) => used.has(icon)));
});

function Legend(): JSX.Element | null {
  const icons: Mark["icon"][] = JSON.parse(marksInUse.value);
  if (icons.length === 0) return null;
  return (
    <footer class="board-legend">
      {icons.map((icon) => (
        <span key={icon}>
          <Icon name={icon} /> {LEGEND[icon]}
        </span>
      ))}
    </footer>
  );
}

function onFilterKey(event: KeyboardEvent): void {
  const typed = searchWords(filterText.value).join(" ");
  const shown = shownUnits.value;
  const named = shown.length === 1 ? shown[0] : shown.find((unit) => searchWords(unit.name).join(" ") === typed);
  if (event.key === "Enter" && named) enterStatusFor(named.id);
  else if (event.key === "Enter" || event.key === "ArrowDown") document.querySelector<HTMLElement>(".tile")?.focus();
  else if (event.key === "Escape") filterText.value = "";
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function Filters(): JSX.Element {
  return (
    <div class="board-filters">
      <input
        type="text"
        data-start
        aria-label="Einsatzmittel filtern"
        placeholder="Name, Rufname oder Typ"
        autocomplete="off"
        spellcheck={false}
        maxLength={MAX_LINE_LENGTH}
        value={filterText.value}
        onInput={(event): void => {
          filterText.value = event.currentTarget.value;
        }}
        onFocus={(event): void => event.currentTarget.select()}
        onKeyDown={onFilterKey}
      />
      <select
        aria-label="Bereich"
        value={areaFilter.value}
        onChange={(event): void => {
          areaFilter.value = event.currentTarget.value;
        }}
      >
        <option value="">Alle Bereiche</option>
        {plan.value.areas.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Board(): JSX.Element {
  return (
    <Panel id="board" title="Statustableau" shortcut="F7" showsLiveState tools={<Availability />}>
      <Filters />
      <div class="panel-body flush">
        <Active />
        {groups.value.map((group) => (
          <Group key={group.id} name={group.name} members={group.units} />
        ))}
        {groups.value.length === 0 && <Empty title="Kein Einsatzmittel passt">Filter oder Bereich ändern.</Empty>}
      </div>
      <Legend />
    </Panel>
  );
}
