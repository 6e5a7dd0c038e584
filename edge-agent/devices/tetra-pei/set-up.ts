import { type Answer, describeError } from "./answers.ts";
import { PROTOCOL_IDS } from "./messages.ts";
import type { PeiSettings } from "./settings.ts";

export const SELECT_STATUSES = "AT+CTSDS=13,0";
const ALREADY_REGISTERED = 38;
const ROUTE_TO = { computer: 1, both: 2 };

/** Commands, of which the first that the radio takes will do. */
interface Step {
  commands: string[];
  /** What a refusal costs. */
  neededFor: "everything" | keyof typeof PROTOCOL_IDS | "nothing";
}

/** By what the radio cannot do, the command that it has refused and why. */
export type Refusals = Partial<Record<Step["neededFor"], string>>;

export function selectTexts({ encryptTexts }: PeiSettings): string {
  return `AT+CTSDS=12,0,0,0,${Number(encryptTexts)}`;
}

function route(protocol: keyof typeof PROTOCOL_IDS, routing: keyof typeof ROUTE_TO): Step {
  const targets = new Set([ROUTE_TO[routing], ROUTE_TO.computer]);
  return { commands: [...targets].map((to) => `AT+CTSP=${to},3,${PROTOCOL_IDS[protocol]}`), neededFor: protocol };
}

/** Never ATZ, which can reboot a Sepura. */
function stepsFor(settings: PeiSettings): Step[] {
  const forTexts: Step[] = [
    route("text", settings.textRouting),
    route("flash", settings.textRouting),
    // The size limit may be that of the selected service.
    { commands: [selectTexts(settings)], neededFor: "nothing" },
    { commands: ["AT+CMGS=?"], neededFor: "nothing" },
  ];
  return [
    { commands: ["ATE0"], neededFor: "everything" },
    // Some radios may want the value quoted, and all that is sent goes as hex.
    { commands: ["AT+CSCS=8859-1"], neededFor: "nothing" },
    { commands: ["AT+CTSP=2,2,20"], neededFor: "everything" },
    ...(settings.positions ? [route("position", "computer")] : []),
    ...(settings.texts ? forTexts : []),
    { commands: [SELECT_STATUSES], neededFor: "everything" },
  ];
}

/**
 * Null if the radio fell silent. It stops at a refusal that costs everything. A repetition for safety's sake gets the
 * `earlier` refusals and adds none to them, since a radio may be busy, or object to what it does already.
 */
export async function setUp(
  settings: PeiSettings,
  ask: (command: string) => Promise<Answer | null>,
  earlier?: Refusals,
): Promise<Refusals | null> {
  const refusals: Refusals = {};
  for (const { commands, neededFor } of stepsFor(settings)) {
    for (const command of commands) {
      const answer = await ask(command);
      if (!answer) return null;
      if (answer.kind === "ok" || answer.code === ALREADY_REGISTERED) break;
      if (command !== commands.at(-1) || (earlier && !earlier[neededFor])) continue;
      refusals[neededFor] = `Das Funkgerät lehnt ${command} ab: ${describeError(answer.code)}.`;
    }
    if (refusals.everything) break;
  }
  return refusals;
}
