import type { ChannelKind } from "../../schema/channels.ts";
import type { Gateway } from "./gateway.ts";
import { alamos } from "./gateways/alamos.ts";
import { divera } from "./gateways/divera.ts";
import { seven } from "./gateways/seven.ts";
import { sipgate } from "./gateways/sipgate.ts";
import { webhook } from "./gateways/webhook.ts";

const GATEWAYS: { [Kind in ChannelKind]: Gateway<Kind> } = { fax: sipgate, sms: seven, divera, alamos, webhook };

export function gatewayFor<Kind extends ChannelKind>(kind: Kind): Gateway<Kind> {
  return GATEWAYS[kind];
}
