import type { Id } from "../../schema/basics.ts";
import type { Prefill } from "../../schema/reports.ts";
import type { ReportErasure } from "../centre/outgoing/outgoing.ts";
import { sha256 } from "../centre/platform/digest.ts";
import { erasedPrefill } from "../dispatch/erasure/erased-records.ts";
import type { ReportFeed } from "../dispatch/stations/prefill.ts";
import type { Filed } from "./report.ts";
import { newDraft, type ReportStore } from "./store.ts";

/** The same for the same parts, so that a feed that comes twice adds nothing. */
export function idOf(...parts: string[]): Id {
  return sha256(parts.join(" ")).slice(0, 32);
}

function isUntouched({ entries, history }: Filed): boolean {
  return history.length === 0 && Object.keys(entries).length === 0;
}

/** A vehicle keeps the name and type that it went out with, whatever a later plan makes of it. */
function withKnownNames(prefill: Prefill, known: Prefill): Prefill {
  const vehicles = prefill.vehicles.map((vehicle) => {
    const { name, type } = known.vehicles.find(({ key }) => key === vehicle.key) ?? vehicle;
    return { ...vehicle, name, type };
  });
  return { ...prefill, vehicles };
}

function fed(filed: Filed, { seq, involved, prefills }: ReportFeed): Filed {
  const { station } = filed.latest;
  const prefill = prefills.find((each) => each.station === station);
  // A brigade that the plan has dropped gets no prefill any more. Its report stays, but may have to give up the lead.
  const kept = { ...filed.latest, isLead: filed.latest.isLead && !prefills.some(({ isLead }) => isLead) };
  const merged = { ...filed.latest, isLead: false, isMerged: true };
  const latest = prefill ? withKnownNames(prefill, filed.latest) : involved.includes(station) ? kept : merged;
  return filed.seq >= seq || JSON.stringify(latest) === JSON.stringify(filed.latest)
    ? filed
    : { ...filed, seq, latest };
}

/** A report that is ahead of the journal itself was fed before a restore. It must not turn down what follows. */
export async function forgetLostFeeds(
  store: ReportStore,
  feed: ReportFeed,
  readLastSeq: () => Promise<number>,
): Promise<void> {
  const ahead = (await store.ofIncident(feed.incident)).filter(({ seq }) => seq > feed.seq);
  if (ahead.length === 0) return;
  const lastSeq = await readLastSeq();
  for (const row of ahead)
    await store.change(row, (filed) => (filed.seq === row.seq && row.seq > lastSeq ? { ...filed, seq: 0 } : filed));
}

/** Feeds may come twice or out of order. Of an incident that was merged into another, only what was typed stays. */
export async function fileReports(store: ReportStore, feed: ReportFeed): Promise<void> {
  const { incident, seq, involved, prefills } = feed;
  const known = await store.ofIncident(incident);
  const added = prefills.filter(({ station }) => !known.some((row) => row.station === station));
  await store.add(...added.map((prefill) => newDraft(idOf(incident, prefill.station), prefill, seq)));
  // Another feed may have added one in the meantime, and an older one at that.
  for (const row of added.length > 0 ? await store.ofIncident(incident) : known) {
    const isSpare = !involved.includes(row.station) && row.seq < seq && isUntouched(row);
    if (!(isSpare && (await store.remove(row)))) await store.change(row, (filed) => fed(filed, feed));
  }
}

/** What the centre told a report goes, even from a released one. What the brigade typed is its own. */
export async function eraseReports(store: ReportStore, { incident, at, seq }: ReportErasure): Promise<void> {
  for (const row of await store.ofIncident(incident)) {
    await store.change(row, (filed) => ({
      ...filed,
      seq: Math.max(filed.seq, seq),
      latest: erasedPrefill(filed.latest, at),
      frozen: filed.frozen && erasedPrefill(filed.frozen, at),
    }));
  }
}
