import type { JSX } from "preact";

const PATHS = {
  bell: "M4 11V7a4 4 0 0 1 8 0v4l1 1.5H3zM7 14.5h2",
  speech: "M2.5 3h11v8H8l-3 2.5V11H2.5z",
  voice: "M6 3.5a2 2 0 0 1 4 0v4a2 2 0 0 1-4 0zM3.5 7.5a4.5 4.5 0 0 0 9 0M8 12v2.5",
  channel: "M2.5 5h11L11 2.5M13.5 11h-11L5 13.5",
  trip: "M5 2L2.5 14M11 2l2.5 12M8 3v1.5M8 7.25v1.5M8 11.5V13",
  unrequested: "M5 5.5a3 3 0 1 1 4.5 2.6C8.5 8.7 8 9.3 8 10.5M8 13.5v.01",
  shield: "M8 1.5l5.5 2v4c0 3.5-2.5 5.8-5.5 7-3-1.2-5.5-3.5-5.5-7v-4z",
  sound: "M2 6h2.5L8 3v10l-3.5-3H2zM10.5 6a3 3 0 0 1 0 4M12.5 4a6 6 0 0 1 0 8",
  muted: "M2 6h2.5L8 3v10l-3.5-3H2zM11 6l4 4M15 6l-4 4",
  more: "M3 7.5a.5.5 0 1 0 .01 0M8 7.5a.5.5 0 1 0 .01 0M13 7.5a.5.5 0 1 0 .01 0",
  "no-radio": "M8 8v6M4.5 4.5a5 5 0 0 0 0 7M11.5 4.5a5 5 0 0 1 .9 5.8M2 2l12 12",
  "signed-off": "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M3.8 12.2l8.4-8.4",
  lacking: "M2 5.5h12v8H2zM5.5 5.5V3h5v2.5M5.5 9.5h5",
  check: "M3 8.5l3.5 3.5L13 4.5",
  "double-check": "M1 8.5L4.5 12 11 4.5M8 11.5l.5.5L15 4.5",
  clock: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3l2 1.5",
  sent: "M2.5 8h11M9.5 4l4 4-4 4",
  storm: "M9 1.5L3.5 9h4L7 14.5 12.5 7h-4z",
  up: "M8 13V3M4 7l4-4 4 4",
  cross: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.01",
  info: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M8 7.5V11M8 5v.01",
  eye: "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8M8 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  key: "M5 8a3 3 0 1 0 0 6 3 3 0 0 0 0-6M7.2 8.8l6.3-6.3M11.5 4.5l2 2M9.5 6.5L11 8",
  table: "M2 3h12v10H2zM2 6.5h12M2 9.75h12M6 3v10",
  helmet: "M3 10a5 5 0 0 1 10 0l1.5 2.5h-13zM8 3v4.5M3 10h10",
  pen: "M2.5 13.5l.8-3.3 7.7-7.7 2.5 2.5-7.7 7.7zM9.5 4l2.5 2.5",
  screen: "M1.5 3h13v8h-13zM8 11v2.5M5.5 13.5h5",
  moon: "M13.5 9.5a6 6 0 1 1-7-7 5 5 0 0 0 7 7",
  sun: "M8 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6M8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1",
};

export type IconName = keyof typeof PATHS;

/** Decoration only: the text beside it, or its button's label, says what it means. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
