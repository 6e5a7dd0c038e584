import type { EventOf } from "../../../schema/events.ts";
import type { Context } from "../context.ts";
import { type Describers, listed } from "./describer.ts";

const URGENCY = { 1: "vordringlich", 2: "normal", 3: "kann warten" };
const STEP = { enRouteAt: "fährt an", onSceneAt: "ist an der Einsatzstelle", leftAt: "ist abgerückt" };
const RETURN = {
  danger: "Zeitkritisch: von der KEZ zurück an die Leitstelle",
  "left-over": "Mit dem Ende der Unwetterlage zurück an die Leitstelle",
  "taken-back": "Von der Leitstelle wieder übernommen",
};

function arranged({ incident, change }: EventOf<"WorkArranged">, { state, index }: Context): string {
  const { urgency, rank, bundle, post, unit } = change;
  const district = state.incident(incident)?.storm?.district;
  const posts = state.centre.storms?.find((storm) => storm.district === district)?.posts;
  return `KEZ: ${listed([
    urgency && `Dringlichkeit „${URGENCY[urgency]}“`,
    rank !== undefined && "Reihenfolge geändert",
    bundle && `Bündel „${bundle}“`,
    post && `an Abschnittsführungsstelle ${posts?.find(({ id }) => id === post)?.name ?? post}`,
    post === null && "ohne Abschnittsführungsstelle",
    unit && `auf die Liste von ${index.units.nameOf(unit)}`,
    unit === null && "wieder ohne Einsatzmittel",
  ])}`;
}

export const stormLines = {
  StormBegan: ({ district }, { index }): string => `Unwetterlage ${index.areas.nameOf(district)}: Die KEZ übernimmt`,
  StormEnded: ({ district }, { index }): string => `Unwetterlage ${index.areas.nameOf(district)} beendet`,
  KezAttended: ({ district, attended }, { index }): string =>
    `KEZ ${index.areas.nameOf(district)} ist ${attended ? "angemeldet" : "nicht angemeldet"}`,
  PostsChanged: ({ district, posts }, { index }): string =>
    `Abschnittsführungsstellen ${index.areas.nameOf(district)}: ${listed(posts.map(({ name }) => name)) || "keine"}`,
  SentToKez: ({ district }, { index }): string => `An die KEZ ${index.areas.nameOf(district)} gegeben`,
  ReturnedFromKez: ({ state, text }): string => listed([RETURN[state], text], ". "),
  UnitLent: ({ unit }, { index }): string => `${index.units.nameOf(unit)} ohne Alarm der KEZ überlassen`,
  WorkArranged: arranged,
  WorkProgressed: ({ unit, step }, { index }): string => `${index.units.nameOf(unit)} ${STEP[step]}`,
  WorkRecorded: (): null => null,
  WorkNoted: ({ text }): string => `KEZ: ${text}`,
  WorkFinished: (): string => "KEZ: erledigt",
} satisfies Partial<Describers>;
