import { html } from "hono/html";
import type { Measure } from "../../../../schema/plan.ts";
import { listed } from "../../../../workers/dispatch/timeline/describer.ts";
import type { Html } from "./parts.ts";

const WHEN: Record<Measure["when"], string> = { alarm: "", confirmed: "bei bestätigter Lage", optional: "bei Bedarf" };

export function measureList(measures: Measure[]): Html {
  const rows = measures.map(({ text, when, withinSeconds }) => {
    const within = withinSeconds !== null && `binnen ${Math.ceil(withinSeconds / 60)} min`;
    return html`<li class="unit"><span class="grow">${text}</span><small>${listed([WHEN[when], within])}</small></li>`;
  });
  return html`<ul>${rows}</ul>`;
}
