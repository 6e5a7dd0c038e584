/** Twelve hex digits in air order: Kennung (8), status, flags, and two for the CRC and the stop bit. */
type Telegram = string;

/** x^7 + x^6 + x^2 + 1 without the top term, mirrored, because every nibble goes on air lowest bit first. */
const CRC_POLYNOMIAL = 0x51;
const TO_VEHICLE_FLAG = 0b0010;

export interface FmsMessage {
  fmsId: string;
  /** 0 to 15; only 0 to 9 are a crew's statuses. */
  status: number;
  fromVehicle: boolean;
}

/** Completes the ten digits of Kennung, status and flags. */
export function withCrc(digits: string): Telegram {
  let crc = 0;
  for (const digit of digits) {
    crc ^= Number.parseInt(digit, 16);
    for (let bit = 0; bit < 4; bit++) crc = (crc >> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  }
  return `${digits}${(crc & 0xf).toString(16)}${(crc >> 4).toString(16)}`;
}

/** Null if the CRC is wrong. It does not cover the stop bit. */
export function readTelegram(telegram: Telegram): FmsMessage | null {
  const nibble = (index: number): number => Number.parseInt(telegram.charAt(index), 16);
  if (withCrc(telegram.slice(0, 10)) !== `${telegram.slice(0, 11)}${nibble(11) & 0b0111}`) return null;
  return {
    fmsId: telegram.slice(0, 8).toUpperCase(),
    status: nibble(8),
    fromVehicle: (nibble(9) & TO_VEHICLE_FLAG) === 0,
  };
}
