import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { startService } from "../system/rig.ts";
import { houseFile } from "../workers/places/houses.ts";
import { ms, quantile, report, timed } from "./figures.ts";
import { reportStatusesDuring } from "./meanwhile.ts";

const [STREETS, HOUSES_PER_STREET] = [10_000, 20];
const [WARM_UP, SAMPLES] = [300, 1000];
const HEADS =
  "Berg Wald Kirch Mühl Schul Bach Linden Eichen Sonnen Rosen Feld Wiesen Birken Ahorn Stein Brunnen Anger Garten Hammer Ziegel".split(
    " ",
  );
const MIDDLES = ["", ..."hof au leiten feld bühl graben acker holz grund tal".split(" ")];
const TAILS = ["straße", "weg", "gasse", "ring", "platz", "steig", "allee"];

/** 1,540 names, each in several places, as real ones are. */
function streetAt(at, zones) {
  const name = HEADS[at % 20] + MIDDLES[at % 11] + TAILS[at % 7];
  return { name, zone: zones[Math.floor((at * zones.length) / STREETS)] };
}

function generatedHouses(zones) {
  return Array.from({ length: STREETS * HOUSES_PER_STREET }, (_, house) => {
    const at = Math.floor(house / HOUSES_PER_STREET);
    const { name, zone } = streetAt(at, zones);
    const [dLat, dLon] = [zone.position.lat - 49.2257, zone.position.lon - 12.655];
    // UTM 32 near Cham, to first order.
    const [east, north] = [766_099 + dLon * 72_780 - dLat * 5380, 5_458_978 + dLat * 111_130 + dLon * 3520];
    const number = (house % HOUSES_PER_STREET) + 1;
    return [
      zone.municipality,
      zone.name,
      name,
      number,
      Math.round(east + number * 10),
      Math.round(north + (at % 40) * 10),
    ];
  });
}

async function benchImport(centre, file) {
  const args = ["addresses", "import", file, "--url", centre.url, "--centre", centre.id];
  await reportStatusesDuring("Import of 200,000 addresses", centre, args, { LEITFEUER_TOKEN: centre.tokens.admin });
  const [{ addresses }] = (await centre.api.read("/addresses")).imports;
  if (addresses !== STREETS * HOUSES_PER_STREET) throw new Error(`Only ${addresses} addresses were imported`);
}

export async function benchPlaces() {
  await using stack = new AsyncDisposableStack();
  const service = await startService();
  stack.defer(service.stop);
  const centre = await service.addCentre("cham");
  const { zones } = (await centre.api.read("/plan")).plan;
  const file = join(service.folder, "Hauskoordinaten.csv");
  writeFileSync(file, houseFile(generatedHouses(zones)));
  await benchImport(centre, file);

  console.log(`First search, which lists the streets: ${ms(await timed(() => centre.api.read("/places?q=Bergweg")))}`);

  const wordings = {
    "street, number and place": ({ name, zone }) => `${name.replace("straße", "str")} 6 ${zone.name}`,
    "a typing error": ({ name, zone }) => `${name.slice(0, 3)}${name.slice(4)} 6 ${zone.municipality}`,
    "the first letters": ({ name }) => name.slice(0, 5),
  };
  const cases = Object.entries(wordings).map(([label, word]) => ({ label, word, samples: [] }));
  const health = [];
  for (let n = 0; n < WARM_UP + SAMPLES; n++) {
    health.push(await timed(async () => (await fetch(`${service.url}/api/v1/health`)).json()));
    for (const { word, samples } of cases) {
      const text = word(streetAt((n * 7919) % STREETS, zones));
      samples.push(
        await timed(async () => {
          const { places } = await centre.api.read(`/places?q=${encodeURIComponent(text)}`);
          if (!places.some(({ position }) => position)) throw new Error(`${text} was not found`);
        }),
      );
    }
  }
  const floor = quantile(health.slice(WARM_UP), 0.5);
  for (const { label, samples } of cases) {
    const median = quantile(samples.slice(WARM_UP), 0.5);
    report(
      `Search by ${label}`,
      `${(median / floor).toFixed(2)}× health (${ms(median)}, ${ms(floor)})`,
      median <= 3 * floor,
      "≤ 3×",
    );
  }
}
