import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { formatAmount } from "../components/wording.ts";

const STEP = 100;

interface Props<Line> {
  lines: Line[];
  /** How many show at first. */
  first?: number;
  children(shown: Line[]): ComponentChildren;
}

/** The beginning of a list that may have thousands of lines, and a button for more. */
export function FirstLines<Line>({ lines, first = STEP, children }: Props<Line>): JSX.Element {
  const count = useSignal(first);
  function showMore(): void {
    count.value += Math.max(STEP, count.value);
  }
  return (
    <>
      {children(lines.slice(0, count.value))}
      {lines.length > count.value && (
        <p class="more-lines">
          <span class="muted">
            {formatAmount(count.value)} von {formatAmount(lines.length)}
          </span>
          <button type="button" class="button small" onClick={showMore}>
            Weitere zeigen
          </button>
        </p>
      )}
    </>
  );
}
