/** One opening of a port. Once it is lost it stays lost. */
export interface Connection {
  /** Resolves when the bytes have left this process and, on a serial line, the driver. */
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export interface ConnectionEvents {
  data(bytes: Buffer): void;
  /** May come more than once, and after `close`. */
  lost(cause: string): void;
}
