/** A screen sends this bare text when its socket opens, and again for every so many characters that it has read. */
export const READ = "read";
export const READ_EVERY_CHARACTERS = 256 * 1024;

/** So many characters may be under way to a screen. */
export const MAX_BACKLOG = 4 * 2 ** 20;
/** So many go to a client that never sends `READ`, before it has to resume on a new socket. */
export const MAX_UNCONFIRMED = 32 * 2 ** 20;

/** One of those limits was passed. Reconnect at once. */
export const CLOSE_TOO_SLOW = 4408;
