import type { Incident } from "../../schema/incident.ts";
import type { IncidentReply } from "../../schema/replies.ts";
import type { Task } from "../../schema/task.ts";
import { mostUrgentFirst } from "../dispatch/tasks/deadlines.ts";

export function splitTasks(all: Task[]): { tasks: Task[]; deadlines: Task[] } {
  const sorted = mostUrgentFirst(all);
  return { tasks: sorted.filter((task) => task.due), deadlines: sorted.filter((task) => !task.due) };
}

export function incidentReply(incident: Incident): IncidentReply {
  return { ...incident, ...splitTasks(incident.tasks) };
}
