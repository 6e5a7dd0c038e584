import { ReportStatus } from "../../../schema/commands.ts";
import { Committed, type UnitReply, UnitsReply } from "../../../schema/replies.ts";
import type { Context } from "../../dispatch/context.ts";
import { enterStatus } from "../../dispatch/status/report-status.ts";
import { DISPATCHERS, READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, committed } from "../http/command.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";

function listUnits({ state, index }: Context): UnitReply[] {
  return index.plan.units.flatMap((unit) => {
    const live = state.unit(unit.id);
    if (!live) return [];
    const { id, name, callSign, station, fmsId, issi, load: equipment } = unit;
    const { status, available, incident } = live;
    return [
      {
        id,
        name,
        callSign,
        station,
        type: index.typeOf(unit).name,
        status,
        available,
        incident,
        fmsId,
        issi,
        equipment,
      },
    ];
  });
}

export const unitEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    { method: "get", path: "/units", summary: "Every unit with its status", roles: READERS, reply: UnitsReply },
    ({ ledger }) => ({ units: listUnits(ledger.context()) }),
  ),
  command(
    {
      method: "post",
      path: "/units/{id}/status",
      summary: "A status taken by voice",
      roles: DISPATCHERS,
      body: ReportStatus,
      reply: Committed,
    },
    ({ id, body }) =>
      (context) =>
        enterStatus(context, id, body.status),
    committed,
  ),
];
