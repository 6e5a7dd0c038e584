import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";
import { counted } from "../../components/wording.ts";
import { Importer } from "../files/importer.tsx";
import { tableLink } from "../place.ts";
import { Addresses } from "./addresses.tsx";
import { SearchTrial } from "./search-trial.tsx";

export function PlacesPart({ draft }: { draft: DraftReply }): JSX.Element {
  const { outlines, objects, roads, travelTimes } = draft.book;
  const outlined = new Set(outlines.map(({ cells }) => cells.Schutzbereich)).size;
  return (
    <div class="workshop-columns">
      <div class="workshop-stack">
        {draft.baseVersion > 0 && <SearchTrial />}
        <Addresses draft={draft} />
      </div>
      <Importer
        title="Umrisse, Objekte, Straßen und Fahrzeiten"
        label="GeoJSON oder Tabellen wählen oder hierher ziehen"
        hint="Flächen in WGS 84, mit dem Schutzbereich in der Eigenschaft „name“"
        accept=".geojson,.json,.csv,.xlsx"
      >
        <p>
          Sie gehören zum Entwurf und gelten erst, wenn Sie ihn veröffentlichen. Ein Ort, den kein Umriss einschließt,
          zählt zum Schutzbereich mit der nächsten Mitte.
        </p>
        <ul>
          <li>
            <a href={tableLink("outlines")}>{counted(outlined, "Schutzbereich", "Schutzbereiche")} mit Umriss</a>
          </li>
          <li>
            <a href={tableLink("objects")}>{counted(objects.length, "Objekt", "Objekte")}</a>
          </li>
          <li>
            <a href={tableLink("roads")}>{counted(roads.length, "Straßenabschnitt", "Straßenabschnitte")}</a>
          </li>
          <li>
            <a href={tableLink("travelTimes")}>{counted(travelTimes.length, "Fahrzeit", "Fahrzeiten")}</a>
          </li>
        </ul>
      </Importer>
    </div>
  );
}
