import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { DEMO_PAGE } from "../account/addresses.ts";
import { Loaded } from "../account/page.tsx";
import { access, type SignedOutCause } from "../centre/access.ts";
import { Notice, type Tone } from "../components/notice.tsx";
import { isDemo } from "../demo/visitor.ts";
import { Door } from "./door.tsx";
import { LastCentres } from "./last-centres.tsx";
import { Memberships } from "./memberships.tsx";
import { SignIn } from "./sign-in.tsx";
import { isSignedOut, useAccount } from "./with-account.tsx";

const CAUSES: Record<SignedOutCause, { title?: string; notice?: { tone: Tone; text: string } }> = {
  "no-session": {},
  "bad-link": { notice: { tone: "warning", text: "Dieser Anmeldelink ist ungültig oder abgelaufen." } },
  ended: {
    title: "Die Sitzung ist beendet",
    notice: { tone: "danger", text: "Dieser Platz zeigt keine Einsätze mehr an und kann nicht alarmieren." },
  },
  left: { title: "Sie sind abgemeldet" },
};

/** Signing in, and then choosing where to go. */
export function Entrance(): JSX.Element {
  const account = useAccount();
  const hasJustSignedIn = useSignal(false);
  const cause = access.value.state === "signed-out" && !hasJustSignedIn.value ? access.value.cause : "no-session";
  const { title = account.reply ? "Ihre Zugänge" : "Anmelden", notice } = CAUSES[cause];
  useEffect(() => {
    document.title = `${title} · Leitfeuer`;
  }, [title]);
  function proceed(): void {
    hasJustSignedIn.value = true;
    account.refresh();
  }
  return (
    <Door title={title}>
      {notice && <Notice tone={notice.tone}>{notice.text}</Notice>}
      {isSignedOut(account) ? (
        <SignIn onDone={proceed} />
      ) : (
        <Loaded from={account}>
          {(reply): JSX.Element => <Memberships account={reply} entersAtOnce={hasJustSignedIn.value} />}
        </Loaded>
      )}
      <LastCentres after={account.failure} />
      {isDemo() && <a href={DEMO_PAGE}>Zur Startseite der Demo</a>}
    </Door>
  );
}
