import { useLayoutEffect } from "preact/hooks";
import "./effects.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";
import { Card } from "../../account/page.tsx";
import { goTo, place } from "../../components/hash-place.ts";
import { Empty, Notice } from "../../components/notice.tsx";
import { namesOf, vehicleId } from "../book.ts";
import { effectsLink, PUBLISHING_LINK } from "../place.ts";
import { vehicleName } from "../row-title.ts";
import { isError } from "../severity.ts";
import { Comparison } from "./comparison.tsx";
import { Reach } from "./reach.tsx";

export function EffectsPart({ draft }: { draft: DraftReply }): JSX.Element {
  const need = useSignal("");
  const away = place.value[1];
  const { book, revision } = draft;
  // The first unit hardly ever is a Drehleiter. Fire engines have a rank, and for them it is what matters.
  useLayoutEffect(() => {
    const name = book.vehicles.find(({ cells }) => vehicleId(cells) === away)?.cells.Typ;
    const type = book.unitTypes.find(({ cells }) => cells.Typ === name)?.cells;
    if (type && need.value === "" && !type.Rang) need.value = type.Typ ?? "";
  }, [away]);
  if (draft.problems.some(isError)) {
    return (
      <Notice tone="warning">
        Solange der Entwurf Fehler hat, lässt sich nichts berechnen. <a href={PUBLISHING_LINK}>Zu den Fehlern</a>
      </Notice>
    );
  }
  const vehicles = book.vehicles.map(({ cells }) => ({
    id: vehicleId(cells),
    name: vehicleName(cells),
    type: cells.Typ,
  }));
  const absent = vehicles.find(({ id }) => id === away)?.name;
  const needs = [...namesOf(book, ["type"]), ...book.equipment.map(({ cells }) => cells.Gerät ?? "")];
  return (
    <>
      <div class="workshop-controls effects-choices">
        <label class="field">
          <span>Hilfsfrist für</span>
          <input
            type="text"
            list="needs"
            placeholder="Das erste Einsatzmittel"
            value={need.value}
            onInput={({ currentTarget }): void => {
              need.value = currentTarget.value;
            }}
          />
        </label>
        <datalist id="needs">
          {needs.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <label class="field">
          <span>Was wäre ohne dieses Fahrzeug?</span>
          <select value={away ?? ""} onChange={({ currentTarget }): void => goTo(effectsLink(currentTarget.value))}>
            <option value="">Alle sind da</option>
            {vehicles.map(({ id, name, type }) => (
              <option key={id} value={id}>
                {name} ({type})
              </option>
            ))}
          </select>
        </label>
        {away && (
          <Notice tone="info">
            Sie sehen den Entwurf <b>ohne {absent ?? away}</b>, verglichen mit dem vollzähligen.{" "}
            <a href={effectsLink()}>Alle sind da</a>
          </Notice>
        )}
      </div>
      <div class="workshop-columns">
        <Reach revision={revision} need={need.value.trim()} away={away} />
        {away || (draft.baseVersion > 0 && draft.changes.length > 0) ? (
          <Comparison key={`${revision} ${away}`} revision={revision} away={away} />
        ) : (
          <Card title="Vorschläge, die sich ändern">
            <Empty title="Nichts zu vergleichen">
              {draft.baseVersion > 0 ? "Der Entwurf gleicht dem geltenden Plan." : "Es gilt noch kein Plan."}
            </Empty>
          </Card>
        )}
      </div>
    </>
  );
}
