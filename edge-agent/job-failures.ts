import type { Job } from "../schema/agent-protocol.ts";
import type { Device } from "./devices/device.ts";

const WORDS: Record<Job["kind"], { subject: string; doubt: string }> = {
  "five-tone": { subject: "Die Schleife", doubt: "Ob die Schleife ausgelöst hat, ist unklar." },
  "pager-text": { subject: "Der Meldertext", doubt: "Ob die Melder ausgelöst haben, ist unklar." },
  letter: { subject: "Die Anweisung", doubt: "Ob die Anweisung gesendet wurde, ist unklar." },
  "display-text": { subject: "Der Text", doubt: "Ob der Text gesendet wurde, ist unklar." },
};

function whyUnserved(job: Job): string {
  if (job.kind === "five-tone") return `Für die Schleife ${job.loop} ist kein Alarmgeber eingerichtet.`;
  if (job.kind === "pager-text") return `Für die RIC ${job.ric} ist kein Alarmgeber eingerichtet.`;
  if (job.kind === "display-text") return "Für Texte ist kein Funkgerät eingerichtet.";
  const lack = job.issi === null ? " Für das Einsatzmittel ist keine ISSI hinterlegt." : "";
  return `Für diese Anweisung ist kein Funkgerät eingerichtet.${lack}`;
}

/** For the dispatcher: why a job that no device serves, or whose time has run out, did not go out. */
export function whyUnsent(job: Job, serving: Device[], begun: boolean): string {
  const { subject, doubt } = WORDS[job.kind];
  const [first] = serving;
  if (!first) return whyUnserved(job);
  if (begun) return `Die Aussendung wurde unterbrochen und nicht rechtzeitig wiederholt. ${doubt}`;
  if (serving.some(({ connected }) => connected)) return `${subject} kam nicht rechtzeitig an die Reihe.`;
  return `Das Gerät „${first.name}“ ist nicht verbunden. ${subject} wurde nicht ausgesendet.`;
}
