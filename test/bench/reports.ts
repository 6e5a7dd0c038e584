import { drizzle } from "drizzle-orm/d1";
import { planOf } from "../../cli/demo/centres.ts";
import { fileSampleHistory } from "../../cli/demo/history.ts";
import { ReportState } from "../../schema/reports.ts";
import { monthsOf } from "../../workers/statistics/statistics.ts";
import { startService } from "../system/rig.ts";
import { fillYear, rowsRead } from "../workers/reports/year.ts";
import { ms, quantile, report } from "./figures.ts";

const [SMALL, LARGE] = [5000, 50_000];
const [WARM_UP, SAMPLES] = [20, 100];

/** The sample district on a database of its own, with a year that is spread evenly over its brigades. */
async function yearOf(stack, count) {
  const service = await startService();
  stack.defer(service.stop);
  const { api, url, tokens } = await service.addCentre("cham");
  const d1 = await service.miniflare().getD1Database("DB");
  await fileSampleHistory(drizzle(d1), "cham", await planOf(url, "cham", tokens));
  const { stations, areas } = await api.read("/roster");
  const ids = stations.map(({ id }) => id);
  const [template] = (await api.read("/reports?station=cham")).reports;
  await fillYear(d1, "cham", template.id, ids, count);
  await d1.batch([
    d1.prepare("delete from reports where id not like 'copy-%'"),
    d1.prepare("delete from report_sums where month not like '2025-%'"),
  ]);
  if ((await api.read("/statistics?year=2025")).reports.all !== count) throw new Error("The sums lack reports");
  return { api, d1, stations: ids, district: areas[0].id };
}

export async function benchReports() {
  await using stack = new AsyncDisposableStack();
  const years = [await yearOf(stack, SMALL), await yearOf(stack, LARGE)];
  const { stations, district } = years[0];
  console.log(`${LARGE} reports against ${SMALL}, of ${stations.length} brigades`);
  const page =
    (scope, before = "9", states = ReportState.options) =>
    (store) =>
      store.page({ stations: scope, states, before: [before, ""], limit: 51 });
  const spring = "2025-04-01T00:00:00.000Z";
  const cases = [
    ["First page of the centre", "/reports", page(null)],
    ["A page nine months back", `/reports?before=${spring}_0`, page(null, spring)],
    ["First page of the district", `/reports?area=${district}`, page(stations)],
    ["First page of a brigade", "/reports?station=cham", page(["cham"])],
    ["Overdue reports", "/reports?state=overdue", page(null, "2026", ["draft", "signed"])],
    ["Statistics of the centre", "/statistics?year=2025", (store) => store.sums(monthsOf(2025), null)],
  ];
  for (const [label, path, ask] of cases) {
    const samples = [[], []];
    for (let n = 0; n < WARM_UP + SAMPLES; n++) {
      for (const [at, { api }] of years.entries()) {
        const start = performance.now();
        const { status } = await api.request("GET", path);
        samples[at].push(performance.now() - start);
        if (status !== 200) throw new Error(`${path} answered ${status}`);
      }
    }
    const [small, large] = samples.map((each) => quantile(each.slice(WARM_UP), 0.5));
    report(label, `${(large / small).toFixed(2)}× (${ms(large)}, ${ms(small)})`, large <= 2 * small, "≤ 2×");
    const [few, many] = await Promise.all(years.map(({ d1 }) => rowsRead(d1, "cham", ask)));
    report("  rows read", `${many}, against ${few}`, many <= LARGE / 10, `≤ ${LARGE / 10}`);
  }
}
