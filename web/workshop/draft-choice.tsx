import type { JSX } from "preact";
import type { PlanReply } from "../../schema/replies.ts";
import type { DraftReply } from "../../schema/workshop.ts";
import { useReading } from "../account/use-reading.ts";
import { session } from "../centre/access.ts";
import { read } from "../centre/api.ts";
import { openDistrict } from "./place.ts";

const PLAN_WITHIN_MS = 30_000;
const WHOLE_PLAN = "Gesamter Plan";

type Props = Pick<DraftReply, "district">;

function DistrictSelect({ district }: Props): JSX.Element {
  const { reply } = useReading(() => read<PlanReply>("/plan", PLAN_WITHIN_MS));
  const districts = reply?.plan.areas.filter(({ parent }) => parent === null) ?? (district ? [district] : []);
  return (
    <select
      aria-label="Entwurf für"
      value={district?.id ?? ""}
      onChange={({ currentTarget }): void => openDistrict(currentTarget.value || null)}
    >
      <option value="">{WHOLE_PLAN}</option>
      {districts.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** Whose draft this is. An admin may open any district's. */
export function DraftChoice({ draft: { district, baseVersion } }: { draft: DraftReply }): JSX.Element {
  return (
    <div class="draft-choice">
      <span class="muted">Entwurf</span>
      {session.value?.role === "admin" && baseVersion > 0 ? (
        <DistrictSelect key={baseVersion} district={district} />
      ) : (
        <b>{district?.name ?? WHOLE_PLAN}</b>
      )}
      <span class="muted">
        {baseVersion > 0 ? `In Kraft ist Fassung ${baseVersion}` : "Noch nichts veröffentlicht"}
      </span>
    </div>
  );
}
