import { Session } from "../../schema/access.ts";
import {
  AcceptInvitation,
  Account,
  ChangePassword,
  ConfirmPassword,
  EnterCentre,
  LinkReading,
  NewSecondFactor,
  ReadLink,
  Recover,
  SecondFactorCode,
  SignedIn,
  SignIn,
} from "../../schema/accounts.ts";
import { isOperator } from "../operator/operators.ts";
import { changePassword, confirmSecondFactor, prepareSecondFactor, removeSecondFactor } from "./account-changes.ts";
import { acceptInvitation, readLink, recover } from "./links.ts";
import { enterCentre, membershipsOf } from "./memberships.ts";
import { type ServiceRoute, serviceRoute } from "./service-route.ts";
import { finishSignIn, signIn } from "./sign-in.ts";
import { signOut } from "./sign-out.ts";

export const accountRoutes: ServiceRoute[] = [
  serviceRoute(
    {
      method: "post",
      path: "/account/session",
      summary: "Signs in with a password",
      roles: "open",
      body: SignIn,
      reply: SignedIn,
    },
    (visit, { body }) => signIn(visit, body),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/session/second-factor",
      summary: "Finishes a sign-in with six digits or a backup code",
      roles: "open",
      body: SecondFactorCode,
    },
    (visit, { body }) => finishSignIn(visit, body.code),
  ),
  serviceRoute(
    { method: "delete", path: "/account/session", summary: "Signs this browser out of every centre", roles: "open" },
    signOut,
  ),
  serviceRoute(
    { method: "get", path: "/account", summary: "The account and its memberships", roles: "account", reply: Account },
    async (visit, { caller: { id, name, email, secondFactor } }) => ({
      name,
      email,
      secondFactor,
      operator: await isOperator(visit.database, id),
      memberships: await membershipsOf(visit, id),
    }),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/centre-session",
      summary: "Trades the sign-in for a session that a centre keeps by itself",
      roles: "account",
      body: EnterCentre,
      reply: Session,
    },
    (visit, { caller, body }) => enterCentre(visit, caller, body.centre, body.membership),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/password",
      summary: "Changes the password and ends the other sessions",
      roles: "account",
      body: ChangePassword,
    },
    (visit, { caller, body }) => changePassword(visit, caller, body.current, body.password),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/second-factor",
      summary: "A new TOTP secret and backup codes, in force once confirmed",
      roles: "account",
      body: ConfirmPassword,
      reply: NewSecondFactor,
    },
    (visit, { caller, body }) => prepareSecondFactor(visit, caller, body.password),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/second-factor/confirmation",
      summary: "Switches the second factor on and ends the other sessions",
      roles: "account",
      body: SecondFactorCode,
    },
    (visit, { caller, body }) => confirmSecondFactor(visit, caller, body.code),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/second-factor/removal",
      summary: "Switches the second factor off and ends the other sessions",
      roles: "account",
      body: ConfirmPassword,
    },
    (visit, { caller, body }) => removeSecondFactor(visit, caller, body.password),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/link",
      summary: "What a one-time link is for; changes nothing",
      roles: "open",
      body: ReadLink,
      reply: LinkReading,
    },
    (visit, { body }) => readLink(visit, body.code),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/invitation",
      summary: "Accepts an invitation, with a new account or the one signed in",
      roles: "open",
      body: AcceptInvitation,
    },
    (visit, { body }) => acceptInvitation(visit, body),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/account/recovery",
      summary: "Sets a new password and removes the second factor",
      roles: "open",
      body: Recover,
    },
    (visit, { body }) => recover(visit, body),
  ),
];
