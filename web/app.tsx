import type { JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { centrePage } from "./account/addresses.ts";
import { access, lacksPlan } from "./centre/access.ts";
import { link } from "./centre/link.ts";
import { loadedPlan, planFailure } from "./centre/plan.ts";
import { centre } from "./centre/records.ts";
import { hasConsole } from "./centre/session.ts";
import { Console } from "./console/console.tsx";
import { Crashed, Starting } from "./sign-in/door.tsx";
import { onDemand } from "./sign-in/on-demand.tsx";

const AccountPages = onDemand(async () => (await import("./account/pages.tsx")).AccountPages);
const Entrance = onDemand(async () => (await import("./sign-in/entrance.tsx")).Entrance);
const Administration = onDemand(async () => (await import("./admin/administration.tsx")).Administration);
const NoPlan = onDemand(async () => (await import("./admin/no-plan.tsx")).NoPlan);
const Workshop = onDemand(async () => (await import("./workshop/workshop.tsx")).Workshop);
const KezScreen = onDemand(async () => (await import("./kez/kez.tsx")).KezScreen);
const Portal = onDemand(async () => (await import("./portal/portal.tsx")).Portal);
const StationScreen = onDemand(async () => (await import("./station/screen.tsx")).StationScreen);

export function App(): JSX.Element {
  const [error] = useErrorBoundary(reportError);
  const current = access.value;
  if (error) return <Crashed />;
  if (!centrePage()) return <AccountPages />;
  if (current.state === "signed-out") return <Entrance key={current.cause} />;
  if (current.state === "checking") return <Starting failure={current.failure} />;
  if (centrePage() === "administration") return <Administration />;
  if (centrePage() === "workshop") return <Workshop />;
  if (current.session.role === "kez") return <KezScreen />;
  if (current.session.role === "screen" || centrePage() === "station") return <StationScreen />;
  return hasConsole(current.session.role) && centrePage() === "work" ? <Desk /> : <Portal />;
}

function Desk(): JSX.Element {
  if (loadedPlan.value && centre.value) return <Console />;
  if (lacksPlan.value && !loadedPlan.value) return <NoPlan />;
  const linkFailure = link.value.state === "down" ? "Die Leitstelle antwortet nicht." : null;
  return <Starting failure={planFailure.value ?? linkFailure} />;
}
