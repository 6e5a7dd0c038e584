import type { Profile, StatusMeaning } from "../../../schema/profile.ts";

export function meaningOf(profile: Profile, status: number): StatusMeaning | null {
  return profile.statuses.find((each) => each.status === status)?.meaning ?? null;
}

/** A digital radio has a button for the Notruf. Its key 0 only asks to speak with priority. */
export function digitalMeaningOf(profile: Profile, status: number): StatusMeaning | null {
  const meaning = meaningOf(profile, status);
  return status === 0 && meaning === "emergency" ? "urgent-speech-request" : meaning;
}

/** "Status 6 (Außer Dienst)". `meaning` is what the status was taken for. */
export function statusLabel(profile: Profile, status: number, meaning = meaningOf(profile, status)): string {
  if (meaning === "urgent-speech-request" && meaningOf(profile, status) === "emergency") {
    return `Status ${status} (Dringender Sprechwunsch)`;
  }
  return `Status ${status} (${profile.statuses.find((each) => each.status === status)?.label ?? "hier nicht belegt"})`;
}
