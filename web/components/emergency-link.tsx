import type { JSX } from "preact";
import { emergencyPages } from "../centre/emergency-pages.ts";

/** Opens in a tab of its own, so that the console can resume meanwhile. */
export function EmergencyLink({ url }: { url: string }): JSX.Element {
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {url}
    </a>
  );
}

export function EmergencyAdvice(): JSX.Element | null {
  const [first, fallback] = emergencyPages.value;
  if (!first) return null;
  return (
    <p>
      <b>Im Notbetrieb weiter alarmieren:</b> <EmergencyLink url={first} /> öffnen und dort anmelden.
      {fallback && (
        <>
          {" "}
          Nur wenn diese Seite nicht antwortet: <EmergencyLink url={fallback} />
        </>
      )}
    </p>
  );
}
