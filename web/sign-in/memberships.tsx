import "./memberships.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Account, Membership } from "../../schema/accounts.ts";
import { administrationPage, centrePage, OPERATOR_PAGE, OWN_ACCOUNT_PAGE } from "../account/addresses.ts";
import { request } from "../account/requests.ts";
import { signOutOfAccount } from "../account/sign-out.ts";
import { grantLabel } from "../account/wording.ts";
import { centreId, type Outcome } from "../centre/api.ts";
import { Icon } from "../components/icon.tsx";
import { FailureNotice, Notice } from "../components/notice.tsx";
import { useCommand } from "../components/use-command.ts";
import { rememberCentre } from "./last-centres.tsx";

/** An admin starts in the administration, unless it was the console that asked for the sign-in. */
async function enterCentre({ id, centre, centreName, role }: Membership): Promise<Outcome<unknown>> {
  const outcome = await request("POST", "/account/centre-session", { centre, membership: id });
  const isAtConsole = centre === centreId() && centrePage() === "work";
  if (!outcome.ok) return outcome;
  rememberCentre({ id: centre, name: centreName });
  location.assign(role === "admin" && !isAtConsole ? administrationPage(centre) : `/${centre}/`);
  return outcome;
}

function Label({ title, detail }: { title: string; detail: string }): JSX.Element {
  return (
    <>
      <span class="grow">
        <b>{title}</b>
        <small>{detail}</small>
      </span>
      <Icon name="sent" />
    </>
  );
}

/** With `entersAtOnce`, whoever has no choice to make is led on. */
export function Memberships({ account, entersAtOnce }: { account: Account; entersAtOnce: boolean }): JSX.Element {
  const { memberships, operator, secondFactor } = account;
  const { failure, run } = useCommand();
  const isBarred = (membership: Membership): boolean => membership.secondFactorRequired && !secondFactor;
  useEffect(() => {
    if (!entersAtOnce) return;
    const here = memberships.filter(({ centre }) => centre === centreId());
    const [first, second] = here.length > 0 || operator ? here : memberships;
    if (first && !second && !isBarred(first)) void run(() => enterCentre(first));
    if (operator && memberships.length === 0) location.assign(OPERATOR_PAGE);
  }, []);
  return (
    <>
      <p class="muted">
        Angemeldet als {account.name} ({account.email})
      </p>
      {memberships.length === 0 && !operator && (
        <Notice tone="info">Ihr Konto hat zu keiner Leitstelle Zugang. Deren Verwaltung kann Sie einladen.</Notice>
      )}
      <ul class="memberships">
        {operator && (
          <li>
            <a href={OPERATOR_PAGE}>
              <Label title="Betrieb" detail="Leitstellen anlegen" />
            </a>
          </li>
        )}
        {memberships.map((membership) => (
          <li key={membership.id}>
            {isBarred(membership) ? (
              <a href={OWN_ACCOUNT_PAGE}>
                <Label
                  title={membership.centreName}
                  detail={`${grantLabel(membership)}: bitte erst den zweiten Faktor einrichten`}
                />
              </a>
            ) : (
              <button type="button" onClick={(): void => void run(() => enterCentre(membership))}>
                <Label title={membership.centreName} detail={grantLabel(membership)} />
              </button>
            )}
          </li>
        ))}
      </ul>
      {new Set(memberships.map(({ centre }) => centre)).size < memberships.length && (
        <small>Je Leitstelle gilt in diesem Browser eine Rolle. Ein Wechsel betrifft auch die anderen Fenster.</small>
      )}
      <FailureNotice text={failure.value} />
      <div class="door-foot">
        <a class="button" href={OWN_ACCOUNT_PAGE}>
          {secondFactor ? "Mein Konto" : "Konto und zweiter Faktor"}
        </a>
        <button type="button" class="button quiet" onClick={(): void => void run(signOutOfAccount)}>
          Abmelden
        </button>
      </div>
    </>
  );
}
