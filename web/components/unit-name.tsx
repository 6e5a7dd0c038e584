import "./unit-name.css";
import type { JSX } from "preact";

/** Shortened in the middle where room is scarce, since the number tells "Chammünster 11/1" from "47/1". */
export function UnitName({ name }: { name: string }): JSX.Element {
  const cut = name.search(/ \S*\d$/);
  return (
    <span class="unit-name">
      <span class="clip">{cut < 0 ? name : name.slice(0, cut)}</span>
      {cut >= 0 && <span class="unit-name-end">{name.slice(cut)}</span>}
    </span>
  );
}
