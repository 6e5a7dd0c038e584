import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";
import { Card } from "../../account/page.tsx";
import { Downloads } from "./downloads.tsx";
import { Importer } from "./importer.tsx";

export function FilesPart({ draft }: { draft: DraftReply }): JSX.Element {
  const isWhole = useSignal(false);
  const offers = [
    {
      name: "Vorlage",
      path: "/plan-template",
      text: "Ein kleiner Beispielplan mit allen Tabellen, zum Überschreiben.",
    },
    {
      name: "Entwurf",
      path: "/draft/export",
      text: "Der Entwurf mit allen Änderungen, zum Bearbeiten und erneuten Hochladen.",
    },
    ...(draft.baseVersion > 0
      ? [
          {
            name: `Fassung ${draft.baseVersion}`,
            path: `/plans/${draft.baseVersion}/export`,
            text: "Der Plan, der jetzt gilt.",
          },
        ]
      : []),
  ];
  return (
    <div class="workshop-columns">
      <Importer
        title="Hochladen"
        label="Dateien wählen oder hierher ziehen"
        hint="Eine Arbeitsmappe (.xlsx) oder CSV-Dateien, auch als ZIP"
        accept=".xlsx,.csv,.tsv,.txt,.zip,.geojson,.json"
        isWhole={isWhole.value}
      >
        <p>
          Jedes Blatt und jede Datei ersetzt die gleichnamige Tabelle im Entwurf.{" "}
          {draft.district && "Die Zeilen anderer Landkreise bleiben. "}
          Am geltenden Plan ändert sich nichts, bis Sie veröffentlichen.
        </p>
        <label class="tick">
          <input
            type="checkbox"
            checked={isWhole.value}
            onChange={({ currentTarget }): void => {
              isWhole.value = currentTarget.checked;
            }}
          />
          Tabellen leeren, die in den Dateien fehlen
        </label>
      </Importer>
      <Card title="Herunterladen">
        {offers.map(({ name, path, text }) => (
          <div key={path} class="card-body">
            <p>{text}</p>
            <div class="workshop-controls">
              <Downloads path={path} name={name} />
            </div>
          </div>
        ))}
      </Card>
    </div>
  );
}
