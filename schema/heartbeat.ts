/** Clients send this bare text on every socket; the runtime answers it without waking the centre. */
export const PING = "ping";
export const PONG = "pong";
export const PING_EVERY_MS = 2000;

/** Either end gives a socket up after so long without a word from the other. */
export const SILENCE_LIMIT_MS = 6000;

/** The socket's token or session has ended. Reconnecting with it is useless. */
export const CLOSE_ACCESS_ENDED = 4401;
/** An agent with the same spool has connected. */
export const CLOSE_REPLACED = 4409;
/** The other end sent what the protocol does not allow. The close reason says what. */
export const CLOSE_PROTOCOL_ERROR = 4400;
