import {
  AddCall,
  AddNote,
  CompleteMeasure,
  CorrectCall,
  CorrectEntry,
  MergeIncident,
  MoveUnit,
  NameContact,
  RecordTurnOut,
  ReopenIncident,
  ReportFalseAlarm,
  SituationReport,
  TurnBack,
} from "../../../schema/commands.ts";
import { Committed } from "../../../schema/replies.ts";
import { moveUnit } from "../../dispatch/alarm/move-unit.ts";
import { turnBack } from "../../dispatch/alarm/turn-back.ts";
import { addNote } from "../../dispatch/incidents/add-note.ts";
import { reopenIncident } from "../../dispatch/incidents/close-incident.ts";
import { correctCall } from "../../dispatch/incidents/correct-call.ts";
import { correctEntry } from "../../dispatch/incidents/correct-entry.ts";
import { addCall, mergeIncident } from "../../dispatch/incidents/duplicates.ts";
import {
  completeMeasure,
  nameContact,
  reportFalseAlarm,
  reportSituation,
} from "../../dispatch/incidents/situation-report.ts";
import { recordTurnOut } from "../../dispatch/incidents/turn-outs.ts";
import { DISPATCHERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, committed, dispatcherCommand as post } from "../http/command.ts";
import type { Endpoint } from "../http/endpoint.ts";
import { withPlace } from "./places.ts";

/** What a dispatcher does while an incident runs. */
export const procedureEndpoints: Endpoint<ControlRoom>[] = [
  command(
    {
      method: "patch",
      path: "/incidents/{id}",
      summary: "Changes keyword, place or the call's text; alarms nobody",
      roles: DISPATCHERS,
      body: CorrectCall,
      reply: Committed,
    },
    (context, call, ledger) => correctCall(context, call.id, withPlace(ledger, call)),
    committed,
  ),
  post("/incidents/{id}/notes", "Adds a note to the timeline", AddNote, (context, { id, body }) =>
    addNote(context, id, body),
  ),
  post("/incidents/{id}/calls", "Adds another call about the same event", AddCall, (context, call, ledger) =>
    addCall(context, call.id, withPlace(ledger, call)),
  ),
  post("/incidents/{id}/merge", "Closes a duplicate and hands its units over", MergeIncident, (context, { id, body }) =>
    mergeIncident(context, id, body.into),
  ),
  post("/incidents/{id}/situation-reports", "A report after MELDEN", SituationReport, (context, { id, body }) =>
    reportSituation(context, id, body),
  ),
  post(
    "/incidents/{id}/contact",
    "Names the unit through which the scene is reached",
    NameContact,
    (context, { id, body }) => nameContact(context, id, body.unit),
  ),
  post(
    "/incidents/{id}/false-alarm",
    "Records a report of a false alarm; stops nothing",
    ReportFalseAlarm,
    (context, { id, body }) => reportFalseAlarm(context, id, body.reportedBy),
  ),
  post("/incidents/{id}/measures", "Marks a measure as done", CompleteMeasure, (context, { id, body }) =>
    completeMeasure(context, id, body.text),
  ),
  post("/incidents/{id}/turn-back", "Turns units back", TurnBack, (context, { id, body }) =>
    turnBack(context, id, body),
  ),
  post(
    "/incidents/{id}/move-unit",
    "Takes a unit off another incident for this one",
    MoveUnit,
    (context, { id, body }) => moveUnit(context, id, body),
  ),
  post(
    "/incidents/{id}/turn-outs",
    "Books a unit that came without an alarm, or notes that it may not be",
    RecordTurnOut,
    (context, { id, body }) => recordTurnOut(context, id, body),
  ),
  post(
    "/incidents/{id}/corrections",
    "Corrects a timeline entry by a new one",
    CorrectEntry,
    (context, { id, body }, { journal }) =>
      correctEntry(context, id, journal.entries(body.seq - 1, body.seq)[0], body.text),
  ),
  post("/incidents/{id}/reopen", "Opens a closed incident again", ReopenIncident, (context, { id, body }) =>
    reopenIncident(context, id, body.reason),
  ),
];
