export const SOH = "\x01";
export const STX = "\x02";
export const ETX = "\x03";
export const EOT = "\x04";
export const ENQ = "\x05";
export const ACK = "\x06";
export const NAK = "\x15";
export const RS = "\x1e";
export const US = "\x1f";

/** What may precede a NAK. */
export const REFUSAL = { garbled: "1", busy: "2", invalid: "3" } as const;
