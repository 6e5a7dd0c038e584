import type { JSX } from "preact";
import { centreId, type Failure } from "../centre/api.ts";

const KEY = "leitfeuer-last-centres";
const MAX_KEPT = 5;

interface Centre {
  id: string;
  name: string;
}

function lastCentres(): Centre[] {
  try {
    const stored: Centre[] = JSON.parse(localStorage.getItem(KEY) ?? "[]");
    return stored.filter(({ id, name }) => typeof id === "string" && typeof name === "string");
  } catch {
    return [];
  }
}

export function rememberCentre(centre: Centre): void {
  const centres = [centre, ...lastCentres().filter(({ id }) => id !== centre.id)];
  try {
    localStorage.setItem(KEY, JSON.stringify(centres.slice(0, MAX_KEPT)));
  } catch {
    // A browser that stores nothing must still get in.
  }
}

/** A centre's session needs no accounts, but a browser that starts at the sign-in page has to find its way there. */
export function LastCentres({ after }: { after: Failure | null }): JSX.Element | null {
  const areAccountsDown = after?.problem === null;
  const centres = areAccountsDown ? lastCentres().filter(({ id }) => id !== centreId()) : [];
  if (centres.length === 0) return null;
  return (
    <>
      <p>Hier war dieser Browser zuletzt. Gilt seine Sitzung noch, geht es ohne Anmeldung weiter.</p>
      {centres.map(({ id, name }) => (
        <a key={id} class="button" href={`/${encodeURIComponent(id)}/`}>
          Weiter zu {name}
        </a>
      ))}
    </>
  );
}
