import { computed, effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Incident } from "../../../schema/incident.ts";
import type { NearbyReply } from "../../../schema/replies.ts";
import { mayAct } from "../../centre/access.ts";
import { ask, type Outcome } from "../../centre/api.ts";
import { isLive } from "../../centre/link.ts";
import { incidents } from "../../centre/records.ts";
import { Notice } from "../../components/notice.tsx";
import { Since } from "../../components/time.tsx";
import { formatAmount } from "../../components/wording.ts";
import { addCallTo } from "../proposal/alarm.ts";
import { incidentInHandId, isSending } from "../proposal/subject.ts";
import { draft } from "./draft.ts";
import { locationOf } from "./place.ts";

const TYPING_PAUSE_MS = 60;
const MOST_SHOWN = 3;

interface Near {
  incident: Incident;
  metres: number;
}

const place = computed(() => JSON.stringify([draft.value.place?.zone, draft.value.place?.position]));
const openPlaces = incidents.view(({ state, location }) => (state === "open" ? location.position : undefined));
const answer = signal<{ place: string; outcome: Outcome<NearbyReply> } | null>(null);

/** Never for an earlier place, and never beside another incident's proposal. */
const outcome = computed(() =>
  answer.value?.place === place.value && incidentInHandId.value === null ? answer.value.outcome : null,
);

const nearby = computed((): Near[] =>
  (outcome.value?.ok ? outcome.value.reply.incidents : []).flatMap(({ id, metres }) => {
    const incident = incidents.get(id);
    return incident?.state === "open" ? [{ incident, metres }] : [];
  }),
);

function keepNearby(): () => void {
  return effect(() => {
    const asked = place.value;
    const location = locationOf(draft.peek());
    void isLive.value;
    // The incident that this very call is opening is no duplicate of it.
    if (isSending.value) return undefined;
    if (openPlaces.value.length === 0 || !location) {
      answer.value = null;
      return undefined;
    }
    let isWanted = true;
    const timer = setTimeout(async () => {
      const replied = await ask<NearbyReply>("/nearby", { location });
      if (isWanted) answer.value = { place: asked, outcome: replied };
    }, TYPING_PAUSE_MS);
    return (): void => {
      isWanted = false;
      clearTimeout(timer);
    };
  });
}

/** Not a function key: one beside F9 could swallow an alarm by a slip of the finger. */
function onKeyDown(event: KeyboardEvent): void {
  const [nearest] = nearby.value;
  const isPlain = !(event.ctrlKey || event.altKey || event.metaKey || event.shiftKey || event.repeat);
  if (event.key !== "Insert" || !isPlain || !nearest || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  void addCallTo(nearest.incident);
}

function listenToKey(): () => void {
  addEventListener("keydown", onKeyDown);
  return (): void => removeEventListener("keydown", onKeyDown);
}

/** A place may be known by its zone alone, so within one zone the distance says nothing. */
function distanceText({ incident, metres }: Near): string {
  if (incident.location.zone === draft.value.place?.zone) return "im selben Ort";
  return `etwa ${formatAmount(Math.max(1, Math.round(metres / 100)) / 10)} km entfernt`;
}

function Row({ near, hasKey }: { near: Near; hasKey: boolean }): JSX.Element {
  const { incident } = near;
  return (
    <li>
      <span class="grow">
        <strong>{incident.keywordName}</strong> {incident.phrase} · {incident.location.label}
        <small>
          {incident.number} · {distanceText(near)} · seit <Since at={incident.calledAt} />
        </small>
      </span>
      <button
        type="button"
        class="button"
        aria-keyshortcuts={hasKey ? "Insert" : undefined}
        disabled={!mayAct.value}
        onClick={(): void => void addCallTo(incident)}
      >
        Anruf zuordnen {hasKey && <kbd>Einfg</kbd>}
      </button>
    </li>
  );
}

export function NearbyWarning(): JSX.Element | null {
  useEffect(keepNearby, []);
  useEffect(listenToKey, []);
  if (outcome.value?.ok === false) {
    return <Notice tone="warning">Ob in der Nähe schon ein Einsatz läuft, ließ sich nicht prüfen.</Notice>;
  }
  const count = nearby.value.length;
  if (count === 0) return null;
  return (
    <Notice tone="warning">
      <b>{count === 1 ? "In der Nähe läuft schon ein Einsatz." : "In der Nähe laufen schon Einsätze."}</b>
      {count > MOST_SHOWN && ` Die nächsten ${MOST_SHOWN}:`}
      <ul class="nearby">
        {nearby.value.slice(0, MOST_SHOWN).map((near, index) => (
          <Row key={near.incident.id} near={near} hasKey={index === 0} />
        ))}
      </ul>
    </Notice>
  );
}
