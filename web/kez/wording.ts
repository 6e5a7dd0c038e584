import type { StormWork } from "../../schema/storm.ts";
import type { Tone } from "../components/notice.tsx";

export const URGENCIES = [1, 2, 3] as const;

export const URGENCY_LABELS: Record<StormWork["urgency"], string> = {
  1: "Zuerst",
  2: "Normal",
  3: "Kann warten",
};

export function progressOf(work: StormWork): { text: string; tone: Tone | "plain" } {
  if (work.state === "finished") return { text: "Erledigt", tone: "good" };
  if (work.leftAt) return { text: "Abgerückt", tone: "warning" };
  if (work.onSceneAt) return { text: "Vor Ort", tone: "info" };
  if (work.enRouteAt) return { text: "Anfahrt", tone: "info" };
  return { text: work.unit ? "Vergeben" : "Wartet", tone: "plain" };
}
