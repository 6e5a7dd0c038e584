import {
  AuditQuery,
  AuditReply,
  CentresReply,
  CreateCentre,
  INVITATION_PAGE,
  ListedCentre,
  OneTimeLink,
  OperatorsReply,
  Person,
  RECOVERY_PAGE,
  RecoverOperator,
} from "../../schema/accounts.ts";
import { type ServiceRoute, serviceRoute } from "../access/service-route.ts";
import { linkTo } from "../centre/access/invitations.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { operatorAuditPage, recordForOperators } from "./audit.ts";
import { createCentre, listCentres } from "./centres.ts";
import {
  inviteFirstOperator,
  issueOperatorLink,
  listOperators,
  removeOperator,
  requestedOperator,
} from "./operators.ts";

const makesLink = { method: "post", reply: OneTimeLink, status: 201 } as const;

export const operatorRoutes: ServiceRoute[] = [
  serviceRoute(
    {
      ...makesLink,
      path: "/operator/first-invitation",
      summary: "Invites the first operator; refused once there is one",
      roles: "deployment",
      body: Person,
    },
    async ({ database, request }, { body }) =>
      linkTo(INVITATION_PAGE, request, await inviteFirstOperator(database, body)),
  ),
  serviceRoute(
    {
      ...makesLink,
      path: "/operator/recovery",
      summary: "A link towards a new password, for an operator whom no other can help",
      roles: "deployment",
      body: RecoverOperator,
    },
    async ({ database, request }, { body }) => {
      const operator = await requestedOperator(database, "email", body.email);
      return linkTo(RECOVERY_PAGE, request, await issueOperatorLink(database, operator));
    },
  ),
  serviceRoute(
    { method: "get", path: "/operator/centres", summary: "Every centre", roles: "operator", reply: CentresReply },
    async (visit) => ({ centres: await listCentres(visit) }),
  ),
  serviceRoute(
    {
      method: "post",
      path: "/operator/centres",
      summary: "Creates an empty centre",
      roles: "operator",
      body: CreateCentre,
      reply: ListedCentre,
      status: 201,
    },
    (visit, { caller, body }) => createCentre(visit, body.id, body.name, caller.name),
  ),
  serviceRoute(
    {
      ...makesLink,
      path: "/operator/centres/{id}/invitations",
      summary: "Invites a centre's first admin; refused once it has one",
      roles: "operator",
      body: Person,
    },
    async ({ env, database, request }, { caller, id, body }) => {
      const link = unwrap(await centreStub(env, id).inviteFirstAdmin(body, caller.name));
      await recordForOperators(database, caller.name, "invited", {
        ...body,
        name: `Verwaltung von ${id}: ${body.name}`,
      });
      return linkTo(INVITATION_PAGE, request, link, id);
    },
  ),
  serviceRoute(
    { method: "get", path: "/operator/operators", summary: "The operators", roles: "operator", reply: OperatorsReply },
    async ({ database }) => ({ operators: await listOperators(database) }),
  ),
  serviceRoute(
    {
      ...makesLink,
      path: "/operator/invitations",
      summary: "Invites another operator",
      roles: "operator",
      body: Person,
    },
    async ({ database, request }, { caller, body }) =>
      linkTo(INVITATION_PAGE, request, await issueOperatorLink(database, body, caller)),
  ),
  serviceRoute(
    { method: "delete", path: "/operator/operators/{id}", summary: "Removes an operator", roles: "operator" },
    ({ database }, { caller, id }) => removeOperator(database, id, caller.name),
  ),
  serviceRoute(
    {
      ...makesLink,
      path: "/operator/operators/{id}/recovery",
      summary: "The operators' link towards a new password for one of them",
      roles: "operator",
    },
    async ({ database, request }, { caller, id }) => {
      const operator = await requestedOperator(database, "id", id);
      return linkTo(RECOVERY_PAGE, request, await issueOperatorLink(database, operator, caller));
    },
  ),
  serviceRoute(
    {
      method: "get",
      path: "/operator/audit",
      summary: "Changes to centres and operators, newest first",
      roles: "operator",
      query: AuditQuery,
      reply: AuditReply,
    },
    async ({ database }, { query }) => ({ entries: await operatorAuditPage(database, query.before) }),
  ),
];
