import "./charts.css";
import type { JSX } from "preact";
import { MONTHS } from "../../../schema/recurrence.ts";
import { TYPE_NAMES } from "../../../schema/report-names.ts";
import type { Statistics } from "../../../schema/statistics.ts";

const TYPES = ["fire", "technical", "hazmat"] as const;

type Month = Statistics["months"][number];

export function sumOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function incidentsIn(month: Month): number {
  return sumOf(TYPES.map((type) => month[type]));
}

export function MonthChart({ months }: Pick<Statistics, "months">): JSX.Element {
  const most = Math.max(1, ...months.map(incidentsIn));
  return (
    <div class="card-body">
      <ol class="month-chart">
        {months.map((month, at) => {
          const text = `${MONTHS[at]}: ${TYPES.map((type) => `${month[type]} ${TYPE_NAMES[type]}`).join(", ")}`;
          return (
            <li key={MONTHS[at]} aria-label={text} title={text}>
              <small>{incidentsIn(month) || ""}</small>
              {TYPES.toReversed().map((type) => (
                <span key={type} data-type={type} style={{ height: `${(150 * month[type]) / most}px` }} />
              ))}
              <small>{MONTHS[at]?.slice(0, 3)}</small>
            </li>
          );
        })}
      </ol>
      <p class="chart-key">
        {TYPES.map((type) => (
          <span key={type}>
            <i data-type={type} /> {TYPE_NAMES[type]} {sumOf(months.map((month) => month[type]))}
          </span>
        ))}
      </p>
    </div>
  );
}

export function Bars({ bars }: { bars: { name: string; value: number; text: string }[] }): JSX.Element {
  const most = Math.max(1, ...bars.map(({ value }) => value));
  return (
    <dl class="card-body bars">
      {bars.map(({ name, value, text }, at) => (
        <div key={`${at} ${name}`}>
          <dt>{name}</dt>
          <dd>
            <span style={{ width: `${(100 * value) / most}%` }} />
          </dd>
          <dd class="figure">{text}</dd>
        </div>
      ))}
    </dl>
  );
}
