import type { JobOf } from "../../../schema/agent-protocol.ts";
import { ETX, RS, SOH, STX, US } from "./characters.ts";
import { pagerText } from "./pager-text.ts";
import type { EspaSettings } from "./settings.ts";

const CALL_TO_PAGER = "1";
export const RIC_DIGITS = 7;

/** The block check character covers all that follows SOH, up to and including ETX. */
function withCheck(body: string): string {
  const check = Buffer.from(body, "latin1").reduce((sum, byte) => sum ^ byte, 0);
  return `${SOH}${body}${String.fromCharCode(check)}`;
}

export function callBlock({ ric, text, priority }: JobOf<"pager-text">, settings: EspaSettings): string {
  const subAddresses: Record<string, string> = settings.subAddresses;
  const subAddress = subAddresses[ric.slice(RIC_DIGITS)];
  const inAddress = settings.subAddressIn === "address";
  const records = {
    1: ric.slice(0, RIC_DIGITS) + (inAddress ? (subAddress ?? "") : ""),
    2: pagerText(text, settings),
    3: inAddress ? settings.beepCode : (subAddress ?? settings.beepCode),
    4: settings.callType,
    5: settings.transmissions,
    6: settings.priorities[priority],
  };
  const data = Object.entries(records).flatMap(([id, value]) => (value ? [`${id}${US}${value}`] : []));
  return withCheck(`${CALL_TO_PAGER}${STX}${data.join(RS)}${ETX}`);
}
