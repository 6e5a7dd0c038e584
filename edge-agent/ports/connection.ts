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

/** How one kind of port is opened, and how soon again. */
export interface Opener {
  open(events: ConnectionEvents, closing: AbortSignal): Promise<Connection>;
  /** Asked once after each failed attempt or loss. */
  nextPauseMs(): number;
}
