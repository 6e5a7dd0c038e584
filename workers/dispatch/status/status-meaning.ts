import type { Profile, StatusMeaning } from "../../../schema/profile.ts";

export function meaningOf(profile: Profile, status: number): StatusMeaning | null {
  return profile.statuses.find((each) => each.status === status)?.meaning ?? null;
}

/** "Status 6 (Außer Dienst)". */
export function statusLabel(profile: Profile, status: number): string {
  return `Status ${status} (${profile.statuses.find((each) => each.status === status)?.label ?? "hier nicht belegt"})`;
}
