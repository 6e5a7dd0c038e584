import type { Incident } from "../../../schema/incident.ts";
import { liesWithKez } from "../../../schema/storm.ts";
import type { Task } from "../../../schema/task.ts";
import type { Tone } from "../../components/notice.tsx";
import { isAlarmFault } from "../tasks/task-order.ts";
import { firstArrivalAt, hasTurnedOut, isStillGoing } from "./assignments.ts";

export function alarmFaults(incident: Incident): Task[] {
  return incident.tasks.filter((task) => task.due && isAlarmFault(task));
}

interface Progress {
  text: string;
  tone: Tone | "plain";
}

/** Nobody is on the way or at the scene. A unit that was taken away or broke down has not finished the job. */
function aftermathOf({ kind, assignments }: Incident): Progress {
  const bound = assignments.filter(({ releasedAt }) => !releasedAt);
  const isTaken = assignments.some(({ release }) => release === "reassigned" || release === "moved");
  if (kind === "cover" && isTaken && bound.length === 0) return { text: "Abgezogen", tone: "warning" };
  const hasWorked = assignments.some(
    (each) =>
      hasTurnedOut(each) &&
      each.release !== "moved" &&
      !each.defect &&
      !each.turnedBackAt &&
      (each.onSceneAt || !each.notReadyAt),
  );
  if (!hasWorked) {
    if (assignments.some(({ turnedBackAt }) => turnedBackAt)) return { text: "Abbestellt", tone: "plain" };
    if (bound.some(isStillGoing)) return { text: "Alarmiert", tone: "warning" };
    const isBereft = assignments.some((each) => each.release === "moved" || hasTurnedOut(each));
    return { text: isBereft ? "Ohne Kräfte" : "Nicht ausgerückt", tone: "danger" };
  }
  if (bound.some((each) => each.returningAt && !each.notReadyAt)) return { text: "Rückfahrt", tone: "plain" };
  if (bound.some((each) => hasTurnedOut(each) && each.notReadyAt)) return { text: "Rüstzeit", tone: "plain" };
  return bound.some(hasTurnedOut) ? { text: "Rückfahrt", tone: "plain" } : { text: "Eingerückt", tone: "good" };
}

/** Whose incident it is, where that is a neighbour's or may become so. */
export function originOf({ loan, handovers, state }: Incident): string | null {
  if (loan) return "Nachbarhilfe";
  return state === "open" && handovers?.at(-1)?.state === "offered" ? "Übergabe offen" : null;
}

/** How far an incident has come, in a word. What has gone wrong comes before what has gone well. */
export function progressOf(incident: Incident): Progress {
  if (incident.mergedInto) return { text: "Zusammengeführt", tone: "plain" };
  if (incident.state === "closed") return { text: "Abgeschlossen", tone: "plain" };
  if (incident.offer?.state === "offered") return { text: "Übernahme offen", tone: "danger" };
  if (incident.loan?.asks.some(({ state }) => state === "waiting")) return { text: "Anfrage offen", tone: "danger" };
  if (liesWithKez(incident.storm))
    return { text: incident.storm?.state === "open" ? "Bei der KEZ" : "KEZ: erledigt", tone: "plain" };
  if (incident.storm?.state === "danger" && incident.awaitingAlarm)
    return { text: "Menschen in Gefahr", tone: "danger" };
  if (incident.alarmedAt === null) return { text: "Nicht alarmiert", tone: "danger" };
  if (alarmFaults(incident).length > 0) return { text: "Alarm gestört", tone: "danger" };
  if (incident.awaitingAlarm) return { text: "Nachalarm offen", tone: "danger" };
  const going = incident.assignments.filter(isStillGoing);
  if (going.some((unit) => unit.onSceneAt))
    return { text: incident.kind === "cover" ? "Sichert ab" : "Vor Ort", tone: "info" };
  if (going.some((unit) => unit.enRouteAt)) return { text: "Auf Anfahrt", tone: "info" };
  if (incident.jobs.some((job) => job.state === "queued")) return { text: "Alarm läuft", tone: "warning" };
  if (going.length > 0 && going.every((unit) => unit.booking)) return { text: "Gebucht", tone: "info" };
  const isWaiting = incident.assignments.length === 0 || (going.length > 0 && !firstArrivalAt(incident));
  return isWaiting ? { text: "Alarmiert", tone: "warning" } : aftermathOf(incident);
}
