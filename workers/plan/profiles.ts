import type { Profile } from "../../schema/profile.ts";

/** AAO Landkreis Cham: Anlage 1 for the statuses, section 4a for status 9, section 3 for the announcement. */
const CHAM: Profile = {
  name: "Cham",
  statuses: [
    { status: 0, meaning: "emergency", label: "Notruf" },
    { status: 1, meaning: "ready-by-radio", label: "Funk besetzt/frei einsatzklar" },
    { status: 2, meaning: "ready-at-station", label: "Wache an" },
    { status: 3, meaning: "en-route", label: "Einsatz übernommen" },
    { status: 4, meaning: "on-scene", label: "Einsatzort an" },
    { status: 5, meaning: "speech-request", label: "Sprechwunsch" },
    { status: 6, meaning: "not-ready", label: "Außer Dienst" },
    { status: 9, meaning: "signed-on-elsewhere", label: "Fremdanmeldung" },
  ],
  deadlines: { alarmWithinSeconds: 60, confirmWithinSeconds: 300 },
  announcement: ["phrase", "place", "units"],
};

/** The presets that a plan's settings can choose, by name. */
export const PROFILES: Record<string, Profile> = { [CHAM.name]: CHAM };
