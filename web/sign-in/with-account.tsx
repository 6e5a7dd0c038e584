import type { ComponentChildren, JSX } from "preact";
import type { Account } from "../../schema/accounts.ts";
import { Loaded } from "../account/page.tsx";
import { request } from "../account/requests.ts";
import { type Reading, useReading } from "../account/use-reading.ts";
import { Door } from "./door.tsx";
import { LastCentres } from "./last-centres.tsx";
import { SignIn } from "./sign-in.tsx";

export function useAccount(): Reading<Account> {
  return useReading(() => request<Account>("GET", "/account"));
}

export function isSignedOut({ failure }: Reading<Account>): boolean {
  return failure?.problem?.code === "unauthenticated";
}

/** Asks for a sign-in first, where there is none. */
export function WithAccount({
  children,
}: {
  children(account: Account, refresh: () => void): ComponentChildren;
}): JSX.Element {
  const account = useAccount();
  if (account.reply && !isSignedOut(account)) return <>{children(account.reply, account.refresh)}</>;
  return (
    <Door title="Anmelden">
      {isSignedOut(account) ? <SignIn onDone={account.refresh} /> : <Loaded from={account} />}
      <LastCentres after={account.failure} />
    </Door>
  );
}
