import {
  ChangeChannel,
  RadioLine,
  ReportCrew,
  ReportDefect,
  ReportStatus,
  SendLetter,
  SendText,
} from "../../../schema/commands.ts";
import { CoverageReply, RadioLineReading, type UnitReply, UnitsReply } from "../../../schema/replies.ts";
import type { Context } from "../../dispatch/context.ts";
import { coverageGaps } from "../../dispatch/cover/gaps.ts";
import { reportCrew } from "../../dispatch/radio-desk/crew.ts";
import { enterRadioLine, readRadioLine } from "../../dispatch/radio-desk/radio-line.ts";
import { instructUnit } from "../../dispatch/radio-desk/speech-requests.ts";
import { sendText } from "../../dispatch/radio-desk/texts.ts";
import { changeChannel, reportDefect } from "../../dispatch/radio-desk/unit-reports.ts";
import { enterStatus } from "../../dispatch/status/report-status.ts";
import { DISPATCHERS, READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { dispatcherCommand } from "../http/command.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";

function listUnits({ state, index }: Context): UnitReply[] {
  return index.plan.units.flatMap((unit) => {
    const live = state.unit(unit.id);
    if (!live) return [];
    const { id, name, callSign, station, radio, fmsId, issi, load: equipment } = unit;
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
        radio,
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
  dispatcherCommand("/units/{id}/status", "A status taken by voice", ReportStatus, (context, { id, body }) =>
    enterStatus(context, id, body.status),
  ),
  dispatcherCommand(
    "/units/{id}/crew",
    "A crew report; a short crew becomes a task",
    ReportCrew,
    (context, { id, body }) => reportCrew(context, id, body),
  ),
  dispatcherCommand("/units/{id}/defect", "A breakdown or an accident", ReportDefect, (context, { id, body }) =>
    reportDefect(context, id, body.text),
  ),
  dispatcherCommand(
    "/units/{id}/letter",
    "Sends an instruction to the unit's display",
    SendLetter,
    (context, { id, body }) => instructUnit(context, id, body.letter),
  ),
  dispatcherCommand("/units/{id}/text", "Sends a text to the unit's digital radio", SendText, (context, { id, body }) =>
    sendText(context, id, body),
  ),
  dispatcherCommand("/units/{id}/channel", "A change of radio circuit", ChangeChannel, (context, { id, body }) =>
    changeChannel(context, id, body.neighbour),
  ),
  dispatcherCommand("/radio-line", "A voice or telephone report as one line of text", RadioLine, (context, { body }) =>
    enterRadioLine(context, body),
  ),
  endpoint(
    {
      method: "post",
      path: "/radio-line/reading",
      summary: "How a line would be understood; changes nothing",
      roles: DISPATCHERS,
      body: RadioLine,
      reply: RadioLineReading,
    },
    ({ ledger }, { body }) => readRadioLine(ledger.context(), body),
  ),
  endpoint(
    {
      method: "get",
      path: "/coverage",
      summary: "Zones that are left uncovered",
      roles: READERS,
      reply: CoverageReply,
    },
    ({ ledger }) => coverageGaps(ledger.context()),
  ),
];
