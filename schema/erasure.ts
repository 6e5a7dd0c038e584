/** Stands where a text was erased. */
export const ERASED = "[gelöscht]";

/** Days from an incident's closing until its callers' data is erased. */
export const ERASE_AFTER_DAYS = { min: 0, max: 3650, standard: 180 };
