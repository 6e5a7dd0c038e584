import "./work-list.css";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Empty } from "../components/notice.tsx";
import { VirtualList } from "../components/virtual-list.tsx";
import { arrangeChosen, askAboutChosen } from "./actions.ts";
import {
  cursorKey,
  cursorLine,
  entries,
  filter,
  isTicked,
  lines,
  moveBy,
  moveTo,
  tick,
  toggle,
  untickAll,
} from "./choice.ts";
import type { Line } from "./listing.ts";
import { URGENCIES, URGENCY_LABELS } from "./wording.ts";
import { BundleCells, IncidentCells, Tick } from "./work-row.tsx";

const ROW_PIXELS = 28;
const ROWS_PER_PAGE = 15;

const keys = computed(() => lines.value.map(({ key }) => key));

const KEYS: Record<string, (isTicking: boolean) => void> = {
  arrowdown: (isTicking) => moveBy(1, isTicking),
  arrowup: (isTicking) => moveBy(-1, isTicking),
  pagedown: (isTicking) => moveBy(ROWS_PER_PAGE, isTicking),
  pageup: (isTicking) => moveBy(-ROWS_PER_PAGE, isTicking),
  home: (isTicking) => moveTo(0, isTicking),
  end: (isTicking) => moveTo(lines.value.length - 1, isTicking),
  " ": () => cursorLine.value && toggle(cursorLine.value),
  escape: untickAll,
  enter: () => document.getElementById("kez-note")?.focus(),
  e: () => askAboutChosen("unit"),
  a: () => askAboutChosen("post"),
  b: () => askAboutChosen("bundle"),
  x: () => askAboutChosen("finish"),
  z: () => askAboutChosen("close"),
  ...Object.fromEntries(
    URGENCIES.map((urgency) => [urgency, () => arrangeChosen({ urgency }, URGENCY_LABELS[urgency])]),
  ),
};

function onKeyDown(event: KeyboardEvent): void {
  const act = KEYS[event.key.toLowerCase()];
  const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
  if (event.key === "a" && (event.ctrlKey || event.metaKey)) tick(lines.value);
  else if (act && !hasModifier) act(event.shiftKey);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function onClick({ target, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
  if (!(target instanceof Element)) return;
  const index = lines.value.findIndex(({ key }) => `work-${key}` === target.closest(".work-row")?.id);
  const line = lines.value[index];
  document.getElementById("kez-list")?.focus();
  if (!line) return;
  if (!shiftKey && (ctrlKey || metaKey || target.closest(".work-tick"))) toggle(line);
  moveTo(index, shiftKey);
}

function row({ key, incidents, bundle, isInBundle }: Line, isOn: boolean, place: number): JSX.Element {
  return (
    <li
      id={`work-${key}`}
      class="work-row"
      // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: an option of the list box, which keeps the focus
      role="option"
      tabIndex={-1}
      aria-selected={isOn}
      aria-current={key === cursorKey.value}
      aria-posinset={place}
      aria-setsize={lines.value.length}
      data-bundled={isInBundle || undefined}
    >
      <Tick />
      {bundle === undefined ? <IncidentCells id={key} /> : <BundleCells name={bundle} incidents={incidents} />}
    </li>
  );
}

/** The list keeps the focus and the cursor is a state, so that neither is lost when a row moves or goes. */
export function WorkList(): JSX.Element {
  const shown = lines.value;
  const pointed = cursorKey.value;
  useLayoutEffect(() => {
    document.getElementById("kez-list")?.scrollTo({ top: 0 });
  }, [filter.value]);
  useLayoutEffect(() => {
    document.getElementById(`work-${pointed}`)?.scrollIntoView({ block: "nearest" });
  }, [pointed]);
  return (
    <>
      <div class="work-columns" aria-hidden="true">
        <span />
        <span>Anruf</span>
        <span>Einsatzort</span>
        <span>Schaden</span>
        <span>Abschnitt</span>
        <span>Einheit</span>
        <span>Stand</span>
      </div>
      <div
        id="kez-list"
        class="panel-body flush"
        role="listbox"
        aria-label="Einsätze der KEZ"
        aria-multiselectable="true"
        aria-activedescendant={cursorLine.value && `work-${pointed}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        <VirtualList
          keys={keys.value}
          rowPixels={ROW_PIXELS}
          pinned={[pointed]}
          role="none"
          row={(_, index): JSX.Element =>
            shown[index] ? row(shown[index], isTicked(shown[index]), index + 1) : <li />
          }
        />
        {entries.value.length === 0 && (
          <Empty title="Kein Einsatz liegt bei der KEZ">Was die Leitstelle abgibt, erscheint hier von selbst.</Empty>
        )}
        {entries.value.length > 0 && shown.length === 0 && (
          <Empty title="Kein Einsatz passt">Suche, Stand oder Abschnitt ändern.</Empty>
        )}
      </div>
    </>
  );
}
