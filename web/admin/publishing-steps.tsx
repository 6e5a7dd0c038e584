import type { JSX } from "preact";
import { Secret } from "../account/secret.tsx";
import { centreId } from "../centre/api.ts";

export function PublishingSteps(): JSX.Element {
  const command = `npm run -s leitfeuer -- plan publish PFAD --url ${location.origin} --centre ${centreId()}`;
  return (
    <>
      <p>
        <b>1.</b> Erstellen Sie in der Verwaltung unter „Schlüssel“ einen Schlüssel mit der Rolle „Verwaltung der
        Leitstelle“.
      </p>
      <p>
        <b>2.</b> Führen Sie diesen Befehl im Ordner von Leitfeuer aus. Ersetzen Sie SCHLÜSSEL durch den Schlüssel und
        PFAD durch die Arbeitsmappe (.xlsx) oder den Ordner mit den CSV-Dateien. Ihren Aufbau beschreibt
        docs/plan-format.md.
      </p>
      <Secret label="Befehl" text={`LEITFEUER_TOKEN=SCHLÜSSEL ${command}`} />
      <p>
        <b>3.</b> Nennt der Befehl Fehler, berichtigen Sie den Plan und wiederholen Sie ihn. Sperren Sie danach den
        Schlüssel, wenn Sie ihn nicht mehr brauchen.
      </p>
    </>
  );
}
