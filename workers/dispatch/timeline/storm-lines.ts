import type { EventOf } from "../../../schema/events.ts";
import type { Context } from "../context.ts";
import { type Describers, listed } from "./describer.ts";

const URGENCY = { 1: "vordringlich", 2: "normal", 3: "kann warten" };
const STEP = { enRouteAt: "fährt an", onSceneAt: "ist an der Einsatzstelle", leftAt: "ist abgerückt" };
const RETURN = {
  danger: "Menschen in Gefahr oder zeitkritisch: von der KEZ zurück an die Leitstelle",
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
  StormBegan: ({ district }, { index }) => `Unwetterlage ${index.areas.nameOf(district)}: Die KEZ übernimmt`,
  StormEnded: ({ district }, { index }) => `Unwetterlage ${index.areas.nameOf(district)} beendet`,
  KezAttended: ({ district, attended }, { index }) =>
    `KEZ ${index.areas.nameOf(district)} ist ${attended ? "angemeldet" : "nicht angemeldet"}`,
  PostsChanged: ({ district, posts }, { index }) =>
    `Abschnittsführungsstellen ${index.areas.nameOf(district)}: ${listed(posts.map(({ name }) => name)) || "keine"}`,
  SentToKez: ({ district }, { index }) => `An die KEZ ${index.areas.nameOf(district)} gegeben`,
  ReturnedFromKez: ({ state, text }) => listed([RETURN[state], text], ". "),
  WorkArranged: arranged,
  WorkProgressed: ({ unit, step }, { index }) => `${index.units.nameOf(unit)} ${STEP[step]}`,
  WorkRecorded: () => null,
  WorkNoted: ({ text }) => `KEZ: ${text}`,
  WorkFinished: () => "KEZ: erledigt",
} satisfies Partial<Describers>;
