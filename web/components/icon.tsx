import type { JSX } from "preact";

const PATHS = {
  bell: "M4 11V7a4 4 0 0 1 8 0v4l1 1.5H3zM7 14.5h2",
  speech: "M2.5 3h11v8H8l-3 2.5V11H2.5z",
  "no-fms": "M8 8v6M4.5 4.5a5 5 0 0 0 0 7M11.5 4.5a5 5 0 0 1 .9 5.8M2 2l12 12",
  check: "M3 8.5l3.5 3.5L13 4.5",
  cross: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.01",
  info: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M8 7.5V11M8 5v.01",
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
