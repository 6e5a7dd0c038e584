import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { PlacesReply } from "../../../schema/places.ts";
import type { PlanReply } from "../../../schema/replies.ts";
import { Card, Listing } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { read } from "../../centre/api.ts";
import { Empty, FailureNotice } from "../../components/notice.tsx";
import { MAX_LINE_LENGTH, PLACE_KIND_LABELS } from "../../components/wording.ts";
import { useAnswer } from "../use-answer.ts";

const PLAN_WITHIN_MS = 30_000;

/** The dispatchers' search, on the plan in force. */
export function SearchTrial(): JSX.Element {
  const text = useSignal("");
  const zones = useReading(() => read<PlanReply>("/plan", PLAN_WITHIN_MS)).reply?.plan.zones;
  const { outcome } = useAnswer(text.value.trim() || null, () =>
    read<PlacesReply>(`/places?q=${encodeURIComponent(text.value)}`),
  );
  const places = outcome?.ok ? outcome.reply.places : null;
  return (
    <Card title="Suche ausprobieren" tools={<span class="muted">Im geltenden Plan</span>}>
      <div class="card-body">
        <input
          type="text"
          aria-label="Ort suchen"
          placeholder="Adresse, Objekt, BMA-Nummer, Straße mit Kilometer oder Koordinaten"
          maxLength={MAX_LINE_LENGTH}
          value={text.value}
          onInput={({ currentTarget }): void => {
            text.value = currentTarget.value;
          }}
        />
      </div>
      <FailureNotice text={outcome?.ok === false ? outcome.text : null} />
      {places?.length === 0 && <Empty title="Nichts gefunden" />}
      {places && places.length > 0 && (
        <Listing columns={["Ort", "Art", "Schutzbereich"]}>
          {places.map(({ kind, label, caveat, zone }, at) => (
            <tr key={at}>
              <td>
                {label} {caveat && <small>{caveat}</small>}
              </td>
              <td>{PLACE_KIND_LABELS[kind]}</td>
              <td>{zones?.find(({ id }) => id === zone)?.name}</td>
            </tr>
          ))}
        </Listing>
      )}
    </Card>
  );
}
