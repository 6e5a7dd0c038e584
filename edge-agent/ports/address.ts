export interface TcpAddress {
  host: string;
  port: number;
}

/** Null for anything but `tcp://host:port`. */
export function tcpAddress(address: string): TcpAddress | null {
  const url = /^tcp:\/\/[^/@?#]+:\d+$/.test(address) ? URL.parse(address) : null;
  return url && { host: url.hostname.replace(/^\[|\]$/g, ""), port: Number(url.port) };
}

export function isSerialDevice(address: string): boolean {
  return /^[^\0]+$/.test(address) && !/^(tcp:|\w+:\/\/)/i.test(address);
}
