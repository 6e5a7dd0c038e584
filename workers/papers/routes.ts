import { drizzle } from "drizzle-orm/d1";
import { germanTime } from "../../schema/local-time.ts";
import { PAPER_NAMES, PAPER_STATE_NAMES } from "../../schema/paper-names.ts";
import { DecidePaper, Paper, PapersQuery, PapersReply, SubmitPaper } from "../../schema/papers.ts";
import { StationQuery } from "../../schema/stations.ts";
import { ADMINS, BRIGADE, originOf } from "../centre/access/gate.ts";
import { type Call, type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { fileResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { listed } from "../dispatch/timeline/describer.ts";
import { facts, pdfOf } from "../printing/printout.ts";
import { type Asking, isInReach, REPORT_READERS, rosterFor, stationsOf } from "../reports/reach.ts";
import { newPaper } from "./paper.ts";
import { COURSES, kindsReadBy, OUTCOMES, type Party, plannedBy, refuseLate, stepsFor } from "./procedure.ts";
import { PaperStore } from "./store.ts";

const PAGE_SIZE = 30;
const MAX_WAITING = 100;

const reading = { method: "get", roles: [...REPORT_READERS, "planner"] } as const;

function storeOf(env: Env, { centre }: Asking): PaperStore {
  return new PaperStore(drizzle(env.DB), centre);
}

async function partyOf(env: Env, { centre, caller }: Asking): Promise<Party> {
  return caller.role === "inspector" && (await rosterFor(env, { centre, caller })).isDistrict
    ? "district-inspector"
    : caller.role;
}

async function requestedPaper(env: Env, call: Asking & { id: string }, party: Party): Promise<Paper> {
  const paper = await storeOf(env, call).find(call.id);
  if (paper && kindsReadBy(party).includes(paper.form.kind) && (await isInReach(env, call, paper.station)))
    return paper;
  throw new Refusal("not-found", "Diese Meldung gibt es nicht.");
}

async function submit(env: Env, call: Call<SubmitPaper, { station?: string }>): Promise<Paper> {
  const { caller, query, body } = call;
  const [party, station, now] = [await partyOf(env, call), query.station ?? caller.station, new Date().toISOString()];
  if (!COURSES[body.form.kind].submittedBy.includes(party))
    throw new Refusal("forbidden", "Diese Meldung darf dieser Zugang nicht einreichen.");
  if (!station) throw new Refusal("invalid-request", "Die Feuerwehr fehlt („station“).");
  const roster = await rosterFor(env, call);
  const paper = newPaper(body.id ?? crypto.randomUUID(), { ...roster, id: station }, body.form, caller.name, now);
  refuseLate(body.form, roster.timeZone, now);
  const store = storeOf(env, call);
  if ((await store.waitingAt(station)) >= MAX_WAITING)
    throw new Refusal("too-many", `Von dieser Feuerwehr warten schon ${MAX_WAITING} Meldungen.`);
  await store.add(paper);
  return requestedPaper(env, { ...call, id: paper.id }, party);
}

/** The centre comes first, and takes a repetition calmly. So no paper says what the centre has not done. */
async function decide(env: Env, call: Call<DecidePaper, undefined>): Promise<Paper> {
  const { centre, caller, body } = call;
  const [party, now] = [await partyOf(env, call), new Date().toISOString()];
  const paper = await requestedPaper(env, call, party);
  if (!stepsFor(paper, party, now).includes(body.step))
    throw new Refusal(
      "not-now",
      `Das geht nicht: Die Meldung ist ${PAPER_STATE_NAMES[paper.state].toLowerCase()}, oder ein anderer entscheidet darüber.`,
    );
  if (body.step === "decline" && !body.note)
    throw new Refusal("reason-required", "Eine Ablehnung braucht eine Begründung.");
  const withdraw = async (): Promise<void> =>
    unwrap(await centreStub(env, centre).withdrawPlanned(originOf(caller), paper.id));
  if (body.step === "approve") {
    const { timeZone, units } = await rosterFor(env, { centre, caller, query: { station: paper.station } });
    refuseLate(paper.form, timeZone, now);
    unwrap(
      await centreStub(env, centre).enterPlanned(
        originOf(caller),
        plannedBy(
          paper,
          units.map(({ id }) => id),
          caller.name,
        ),
      ),
    );
  } else if (paper.state === "approved") await withdraw();
  const state = OUTCOMES[body.step];
  const next = {
    ...paper,
    state,
    history: [...paper.history, { state, at: now, by: caller.name, note: body.note || null }],
  };
  const isMoved = await storeOf(env, call).moveOn(next, paper.state);
  // Whoever has lost a race, or a reply, may have left it in force.
  const settled = isMoved ? next : await requestedPaper(env, call, party);
  if (settled.state !== "approved" && COURSES[paper.form.kind].isApproved) await withdraw();
  if (settled.state !== state) throw new Refusal("edit-conflict", "Jemand anders hat eben darüber entschieden.");
  return settled;
}

export const paperEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      ...reading,
      path: "/papers",
      summary: "The papers that the caller may read, newest first",
      query: PapersQuery,
      reply: PapersReply,
    },
    async (env, call) => {
      const [party, now] = [await partyOf(env, call), new Date().toISOString()];
      const found = await storeOf(env, call).page(
        stationsOf(await rosterFor(env, call)),
        kindsReadBy(party),
        call.query,
        PAGE_SIZE + 1,
      );
      const last = found.length > PAGE_SIZE && found[PAGE_SIZE - 1];
      return {
        papers: found.slice(0, PAGE_SIZE).map((paper) => ({ ...paper, steps: stepsFor(paper, party, now) })),
        next: last ? `${last.history[0]?.at}_${last.id}` : null,
      };
    },
  ),
  endpoint(
    {
      method: "post",
      path: "/papers",
      summary: "Submits an absence, exercise, Sicherheitswache, Fragebogen or change",
      roles: [...BRIGADE, "inspector"],
      query: StationQuery,
      body: SubmitPaper,
      reply: Paper,
      status: 201,
    },
    submit,
  ),
  endpoint(
    {
      method: "post",
      path: "/papers/{id}/steps",
      summary: "Approves, declines, withdraws or finishes",
      roles: [...ADMINS, ...BRIGADE, "inspector", "planner"],
      body: DecidePaper,
      reply: Paper,
    },
    decide,
  ),
  endpoint(
    { ...reading, path: "/papers/{id}/paper.pdf", summary: "One paper as PDF", downloads: ["application/pdf"] },
    async (env, call) => {
      const { form, stationName, title, lines, history } = await requestedPaper(env, call, await partyOf(env, call));
      const { timeZone } = await rosterFor(env, call);
      const course = facts(
        "Verlauf",
        history.map(({ state, at, by, note }) => [
          germanTime(at, timeZone),
          listed([`${PAPER_STATE_NAMES[state]} von ${by}`, note], ": "),
        ]),
      );
      const pdf = await pdfOf({
        title: PAPER_NAMES[form.kind],
        subtitle: `Feuerwehr ${stationName} · ${title}`,
        blocks: [facts(undefined, lines), course],
      });
      return fileResponse(pdf, `${PAPER_NAMES[form.kind]} ${stationName}.pdf`, "application/pdf");
    },
  ),
];
