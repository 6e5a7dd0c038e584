const DIGIT_PX = 19;

/** A vehicle on screen, and the width of its name and age. */
export interface Spot {
  id: string;
  x: number;
  y: number;
  width: number;
}

export interface Label {
  side: "right" | "left" | "none";
  /** Vehicles whose digits would lie beneath this one's. */
  beneath: string[];
}

interface Span {
  from: number;
  to: number;
  y: number;
}

function digitOf({ x, y }: Spot): Span {
  return { from: x - DIGIT_PX / 2, to: x + DIGIT_PX / 2, y };
}

function touch(a: Span, b: Span): boolean {
  return a.from < b.to && b.from < a.to && Math.abs(a.y - b.y) < DIGIT_PX;
}

/** Labels for the vehicles that can be drawn without covering each other. Earlier ones go first. */
export function placeLabels(spots: Spot[], mapWidth: number): Map<string, Label> {
  const drawn: { spot: Spot; beneath: string[] }[] = [];
  for (const spot of spots) {
    const above = drawn.find((other) => touch(digitOf(other.spot), digitOf(spot)));
    if (above) above.beneath.push(spot.id);
    else drawn.push({ spot, beneath: [] });
  }
  const taken = drawn.map(({ spot }) => digitOf(spot));
  const labels = new Map<string, Label>();
  for (const { spot, beneath } of drawn) {
    const { from, to, y } = digitOf(spot);
    const spans = { right: { from: to, to: to + spot.width, y }, left: { from: from - spot.width, to: from, y } };
    const isFree = (span: Span): boolean =>
      span.from >= 0 && span.to <= mapWidth && !taken.some((other) => touch(other, span));
    const side = (["right", "left"] as const).find((each) => isFree(spans[each]));
    if (side) taken.push(spans[side]);
    labels.set(spot.id, { side: side ?? "none", beneath });
  }
  return labels;
}
