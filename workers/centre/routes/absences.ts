import { z } from "zod";
import { Scope } from "../../../schema/access.ts";
import { Id } from "../../../schema/basics.ts";
import { AbsencesReply, SignOff } from "../../../schema/readiness.ts";
import { Committed } from "../../../schema/replies.ts";
import { requestedAbsence, signOff, subjectOf } from "../../dispatch/readiness/absences.ts";
import { BRIGADE, DISPATCHERS, READERS } from "../access/gate.ts";
import { reaches, refuseOutOfReach, scopeMeant } from "../access/reach.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, committed } from "../http/command.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";

const signing = { method: "post", roles: [...DISPATCHERS, "commander", "inspector"] } as const;

export const absenceEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/absences",
      summary: "What is signed off, or will be",
      roles: [...READERS, ...BRIGADE, "inspector"],
      query: Scope,
      reply: AbsencesReply,
    },
    ({ ledger }, { caller, query }) => {
      const context = ledger.context();
      const { state, index } = context;
      const own =
        state.centre.absences?.filter(({ station }) => reaches(context, scopeMeant(caller, query), station)) ?? [];
      return {
        absences: own.map((each) => ({
          ...each,
          stationName: index.stations.nameOf(each.station),
          subject: subjectOf(index, each),
        })),
      };
    },
  ),
  command(
    {
      ...signing,
      path: "/units/{id}/sign-off",
      summary: "Signs a unit off at once, or one item on it",
      body: SignOff,
      reply: Committed.extend({ id: Id }),
      status: 201,
    },
    (context, { id, caller, body }) => {
      refuseOutOfReach(context, caller, context.index.requestedUnit(id).station);
      return signOff(context, crypto.randomUUID(), id, body, caller.name);
    },
    (commit) => ({ ...committed(commit), id: commit.changes.centre?.absences?.at(-1)?.id ?? "" }),
  ),
  command(
    { ...signing, path: "/absences/{id}/end", summary: "Signs on again", body: z.object({}), reply: Committed },
    (context, { id, caller }) => {
      refuseOutOfReach(context, caller, requestedAbsence(context, id).station);
      return [{ type: "AbsenceEnded", id }];
    },
    committed,
  ),
];
