export interface TcpAddress {
  host: string;
  port: number;
}

/** Null for anything but `tcp://host:port`. */
export function tcpAddress(address: string): TcpAddress | null {
  const url = /^tcp:\/\/[^/@?#]+:\d+$/.test(address) ? URL.parse(address) : null;
  return url && { host: url.hostname.replace(/^\[|\]$/g, ""), port: Number(url.port) };
}

/** As a URL has it: "127.0.0.1:8481", "[::1]:8481". */
export function hostAndPort({ host, port }: TcpAddress): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export function isSerialDevice(address: string): boolean {
  return /^[^\0]+$/.test(address) && !/^(tcp:|\w+:\/\/)/i.test(address);
}
