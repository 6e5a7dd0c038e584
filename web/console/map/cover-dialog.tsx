import { computed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { mayAct } from "../../centre/access.ts";
import { plan, unitName, unitTypeBesideName, unitTypeName, zones } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";
import { Dialog } from "../../components/dialog.tsx";
import { focusSoon } from "../../components/focus.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { SearchBox } from "../../components/search-box.tsx";
import { UnitStatus } from "../../components/status-digit.tsx";
import { useSteadyAim } from "../../components/steady-aim.tsx";
import { useCommand } from "../../components/use-command.ts";
import { createRanking, type Found, found } from "../../search/ranking.ts";
import { coverage, coverDialog, gaps, sendCover } from "./coverage.ts";
import { GapList } from "./gap-list.tsx";

const rankZones = computed(() =>
  createRanking(
    plan.value.zones.map(({ id, name, municipality }) => ({ item: id, names: [name], context: municipality })),
  ),
);
const rankUnits = computed(() =>
  createRanking(plan.value.units.map(({ id, name }) => ({ item: id, names: [name], context: unitTypeName(id) }))),
);

function availableUnits(text: string): Found<string> {
  const all = rankUnits.value(text);
  const { hits, isClear } = found(all.filter(({ item }) => unitStates.get(item)?.available));
  // Where the unit that was named is taken, the next best must not stand in unasked.
  return { hits, isClear: isClear && hits[0] === all[0]?.item };
}

function zoneName(id: string): string {
  return zones.value.get(id)?.name ?? "";
}

function close(): void {
  coverDialog.value = null;
}

function FreeChoice({ given }: { given: string | null }): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  const unit = useSignal({ text: given ? unitName(given) : "", id: given });
  const zone = useSignal<{ text: string; id: string | null }>({ text: "", id: null });
  const [unitId, zoneId] = [unit.value.id, zone.value.id];
  async function send(): Promise<void> {
    if (unitId && zoneId && (await run(() => sendCover(unitId, zoneId)))) close();
  }
  return (
    <>
      <div class="cover-fields">
        <div class="field">
          <span>Verfügbares Einsatzmittel</span>
          <SearchBox
            id="cover-unit"
            label="Verfügbares Einsatzmittel"
            placeholder="Name oder Typ"
            nothingFound="Kein verfügbares Einsatzmittel passt"
            isStart={given === null}
            text={unit.value.text}
            search={availableUnits}
            row={(id): JSX.Element => (
              <>
                <UnitStatus unit={id} /> <b>{unitName(id)}</b> <i>{unitTypeBesideName(id)}</i>
              </>
            )}
            onMark={(text, id): void => {
              unit.value = { text, id };
            }}
            onAccept={(id, by): void => {
              unit.value = { text: unitName(id), id };
              if (by === "choice") focusSoon("cover-zone");
            }}
          />
        </div>
        <div class="field">
          <span>Schutzbereich</span>
          <SearchBox
            id="cover-zone"
            label="Schutzbereich"
            placeholder="Ort"
            nothingFound="Kein Schutzbereich passt"
            isStart={given !== null}
            text={zone.value.text}
            search={(text): Found<string> => found(rankZones.value(text))}
            row={zoneName}
            onMark={(text, id): void => {
              zone.value = { text, id };
            }}
            onAccept={(id, by): void => {
              zone.value = { text: zoneName(id), id };
              if (by === "choice") focusSoon("cover-send");
            }}
          />
        </div>
      </div>
      <FailureNotice text={failure.value} />
      <footer>
        <button
          id="cover-send"
          type="button"
          class="button primary"
          aria-disabled={!unitId || !zoneId || isBusy.value}
          onClick={(): void => void send()}
        >
          {unitId && zoneId ? `${unitName(unitId)} nach ${zoneName(zoneId)} alarmieren` : "Zur Absicherung alarmieren"}
        </button>
      </footer>
    </>
  );
}

function Cover({ unit }: { unit: string | null }): JSX.Element {
  const { list, refusal } = useSteadyAim();
  const outcome = coverage.value;
  return (
    <Dialog title="Gebietsabsicherung" onClose={close}>
      {mayAct.value && <FreeChoice given={unit} />}
      <h3>Ungedeckt: eigene Löschfahrzeuge fort, keine Hilfe binnen der Hilfsfrist {refusal}</h3>
      <div ref={list} class="cover-gaps">
        <GapList gaps={gaps.value} />
        {outcome?.ok && gaps.value.length === 0 && <p class="muted">Zurzeit kein Schutzbereich.</p>}
        {outcome?.ok === false && <FailureNotice text={outcome.text} />}
      </div>
    </Dialog>
  );
}

export function CoverDialog(): JSX.Element | null {
  return coverDialog.value && <Cover unit={coverDialog.value.unit} />;
}
