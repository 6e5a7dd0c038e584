import type { JSX } from "preact";
import { administrationPage, workshopPage } from "../account/addresses.ts";
import { Page } from "../account/page.tsx";
import { session } from "../centre/access.ts";
import { centreId } from "../centre/api.ts";
import { Notice } from "../components/notice.tsx";

export function NoPlan(): JSX.Element {
  return (
    <Page title="Der Alarmplan fehlt" isNarrow>
      <div class="card">
        <div class="card-body">
          <Notice tone="warning">
            Diese Leitstelle hat noch keinen Alarmplan. Ohne ihn kann dieser Platz weder Einsätze anlegen noch
            alarmieren.
          </Notice>
          <p>Die Verwaltung der Leitstelle spielt ihn ein. Danach öffnet sich der Einsatzleitplatz hier von selbst.</p>
          {session.value?.role === "admin" && (
            <>
              <a class="button primary" href={workshopPage(centreId())}>
                Alarmplan anlegen
              </a>
              <a class="button" href={administrationPage(centreId())}>
                Zur Verwaltung
              </a>
            </>
          )}
        </div>
      </div>
    </Page>
  );
}
