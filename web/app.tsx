import type { JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { access } from "./centre/access.ts";
import { link } from "./centre/link.ts";
import { loadedPlan, planFailure } from "./centre/plan.ts";
import { centre } from "./centre/records.ts";
import { Console } from "./console/console.tsx";
import { Crashed, SignIn, Starting } from "./sign-in/sign-in.tsx";

export function App(): JSX.Element {
  const [error] = useErrorBoundary(reportError);
  const current = access.value;
  if (error) return <Crashed />;
  if (current.state === "signed-out") return <SignIn cause={current.cause} />;
  if (current.state === "checking") return <Starting failure={current.failure} />;
  return <SignedIn />;
}

function SignedIn(): JSX.Element {
  if (loadedPlan.value && centre.value) return <Console />;
  const linkFailure = link.value.state === "down" ? "Die Leitstelle antwortet nicht." : null;
  return <Starting failure={planFailure.value ?? linkFailure} />;
}
