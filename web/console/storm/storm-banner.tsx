import "./storm.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Storm } from "../../../schema/storm.ts";
import { mayAct } from "../../centre/access.ts";
import { Icon } from "../../components/icon.tsx";
import { Since, Time } from "../../components/time.tsx";
import { counted } from "../../components/wording.ts";
import { Lending } from "./lending.tsx";
import { countWithKez, districtName, lentUnits, storms } from "./storms.ts";

function Banner({ storm }: { storm: Storm }): JSX.Element {
  const isLending = useSignal(false);
  function lend(open: boolean): void {
    isLending.value = open;
  }
  return (
    <section class="storm-banner" aria-label="Unwetterlage">
      <Icon name="storm" />
      <p role="status">
        <b>Unwetterlage {districtName(storm.district)}</b> seit <Time at={storm.since} precision="minute" /> Uhr. Nicht
        Zeitkritisches geht an die KEZ.
      </p>
      <p>
        Dort: {counted(countWithKez(storm.district), "Einsatz", "Einsätze")},{" "}
        {counted(lentUnits(storm).length, "Einheit", "Einheiten")}
      </p>
      {storm.unattendedSince && (
        <span class="tag tone-warning">
          KEZ nicht besetzt, seit <Since at={storm.unattendedSince} />
        </span>
      )}
      {mayAct.value && (
        <button type="button" class="button small" onClick={(): void => lend(true)}>
          Einheiten überlassen …
        </button>
      )}
      {isLending.value && <Lending storm={storm} onClose={(): void => lend(false)} />}
    </section>
  );
}

export function StormBanners(): JSX.Element {
  return (
    <>
      {storms.value.map((storm) => (
        <Banner key={storm.district} storm={storm} />
      ))}
    </>
  );
}
