import type { JSX } from "preact";
import type { Measure } from "../../../schema/plan.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import { keywords } from "../../centre/plan.ts";
import { Part } from "../../components/panel.tsx";
import { formatMinutes } from "../../components/wording.ts";

const TITLES: Record<Measure["when"], string> = {
  alarm: "Maßnahmen",
  confirmed: "Maßnahmen bei bestätigter Meldung",
  optional: "Maßnahmen nach Ermessen",
};

export function Measures({ proposal, when }: { proposal: Proposal; when: Measure["when"] }): JSX.Element | null {
  const measures = proposal.measures.filter((measure) => measure.when === when);
  const ambulance = when === "alarm" && keywords.value.get(proposal.keyword ?? "")?.ambulance;
  if (measures.length === 0 && !ambulance) return null;
  return (
    <Part title={TITLES[when]}>
      <ul class="measures">
        {ambulance && (
          <li>
            Rettungsdienst {ambulance} <span class="muted">wird nicht von hier alarmiert</span>
          </li>
        )}
        {measures.map(({ text, withinSeconds }) => (
          <li key={text}>
            {text} {withinSeconds && <span class="muted">binnen {formatMinutes(withinSeconds)}</span>}
          </li>
        ))}
      </ul>
    </Part>
  );
}
