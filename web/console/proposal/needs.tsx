import type { JSX } from "preact";
import type { ProposedNeed } from "../../../schema/proposal.ts";
import { Part } from "../../components/panel.tsx";
import { formatAmount } from "../../components/wording.ts";

function share(amount: number, required: number): string {
  return `${required > 0 ? (100 * amount) / required : 100}%`;
}

function Need({ need }: { need: ProposedNeed }): JSX.Element {
  const { label, covered, present, required, measuredIn } = need;
  const amounts = `${formatAmount(covered)} / ${formatAmount(required)}${measuredIn ? ` ${measuredIn}` : ""}`;
  return (
    <li class={covered < required ? "need is-short" : "need"}>
      <span class="clip" title={label}>
        {label}
      </span>
      <span class="need-amounts">{amounts}</span>
      <svg class="need-bar" aria-hidden="true">
        <rect class="need-covered" width={share(covered, required)} height="100%" />
        <rect class="need-present" width={share(present, required)} height="100%" />
      </svg>
    </li>
  );
}

export function Needs({ needs }: { needs: ProposedNeed[] }): JSX.Element | null {
  if (needs.length === 0) return null;
  const met = needs.filter((need) => need.covered >= need.required).length;
  const presentNote = needs.some((need) => need.present > 0) ? " · blau: schon im Einsatz" : "";
  return (
    <Part title="Bedarf" aside={`${met} von ${needs.length} gedeckt${presentNote}`}>
      <ul class="needs">
        {needs.map((need) => (
          <Need key={need.id} need={need} />
        ))}
      </ul>
    </Part>
  );
}
