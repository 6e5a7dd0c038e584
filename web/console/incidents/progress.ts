import type { Incident } from "../../../schema/incident.ts";
import type { Tone } from "../../components/notice.tsx";

export function hasUndeliveredAlarm(incident: Incident): boolean {
  return incident.tasks.some((task) => task.due && task.kind === "alarm-failed");
}

/** How far an incident has come, in a word. What has gone wrong comes before what has gone well. */
export function progressOf(incident: Incident): { text: string; tone: Tone | "plain" } {
  const out = incident.assignments.filter((assignment) => assignment.releasedAt === null);
  if (incident.state === "closed") return { text: "Abgeschlossen", tone: "plain" };
  if (incident.alarmedAt === null) return { text: "Nicht alarmiert", tone: "danger" };
  if (hasUndeliveredAlarm(incident)) return { text: "Alarm gestört", tone: "danger" };
  if (out.some((unit) => unit.onSceneAt && !unit.returningAt)) return { text: "Vor Ort", tone: "info" };
  if (out.some((unit) => unit.enRouteAt && !unit.returningAt)) return { text: "Auf Anfahrt", tone: "info" };
  if (out.some((unit) => unit.returningAt)) return { text: "Rückfahrt", tone: "plain" };
  if (incident.jobs.some((job) => job.state === "queued")) return { text: "Alarm läuft", tone: "warning" };
  if (incident.assignments.some((unit) => unit.enRouteAt || unit.onSceneAt)) {
    return { text: "Eingerückt", tone: "good" };
  }
  if (out.length === 0 && incident.assignments.length > 0) return { text: "Nicht ausgerückt", tone: "danger" };
  return { text: "Alarmiert", tone: "warning" };
}
