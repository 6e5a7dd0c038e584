/** The centre times a status by its age, so the way to the centre is added to it. */
const HEARD_WITHIN_MS = 3000;
const CLOCK_GRAIN_MS = 20;
const PROGRAMME_CHARACTERS = { pager: "0", siren: "1" };

export function eventsOf(journal, type) {
  return journal.map(({ event }) => event).filter((event) => event.type === type);
}

/** The journal must hold the statuses as they were sent, and nothing else. Only a blind one may be missing. */
function judgeStatuses({ statuses, journal }) {
  const heard = eventsOf(journal, "StatusReported");
  const faults = eventsOf(journal, "UnknownRadioHeard").map(({ radio }) => `A status from ${radio} was never sent`);
  const figures = { blindKept: 0, longestLagMs: 0 };
  let next = 0;
  for (const [n, { unit, status, sentMs, blind }] of statuses.entries()) {
    const event = heard[next];
    if (event?.unit !== unit || event.status !== status) {
      if (blind) continue;
      const found = event ? `${event.status} from ${event.unit}` : "nothing";
      return {
        figures,
        faults: [...faults, `Status no. ${n} is ${status} from ${unit}, but the journal has ${found}`],
      };
    }
    const lagMs = Date.parse(event.heardAt) - sentMs;
    const isMistimed = lagMs < -CLOCK_GRAIN_MS || (!blind && lagMs > HEARD_WITHIN_MS);
    if (isMistimed) faults.push(`Status no. ${n} is timed ${lagMs} ms after it was sent`);
    if (event.heardAt < heard[next - 1]?.heardAt) faults.push(`Status no. ${n} is timed before the one ahead of it`);
    if (blind) figures.blindKept++;
    else figures.longestLagMs = Math.max(figures.longestLagMs, lagMs);
    next++;
  }
  if (next < heard.length) faults.push(`The journal ends with ${heard.length - next} statuses too many`);
  return { figures, faults };
}

function frameOf({ loop, programme }) {
  return `\r\x021${loop}${PROGRAMME_CHARACTERS[programme]}\x03\n`;
}

function judgeCall({ loop, jobs, reports, sounded }) {
  if (jobs.length !== 1) return [`Loop ${loop} was queued ${jobs.length} times`];
  if (sounded === 0) return [`Loop ${loop} never sounded`];
  if (reports.length !== 1) return [`Loop ${loop} is journalled as sent ${reports.length} times`];
  return sounded > 1 && !reports[0].maybeTwice ? [`Loop ${loop} sounded ${sounded} times and is not marked`] : [];
}

function judgeAlarms({ alarms, journal, encoderBytes, agentKills }) {
  const [queued, sent] = [eventsOf(journal, "JobsQueued"), eventsOf(journal, "JobSent")];
  const calls = alarms.flatMap(({ incident, loops }) =>
    loops.map((call) => {
      const ofIncident = queued.filter((event) => event.incident === incident).flatMap(({ jobs }) => jobs);
      const jobs = ofIncident.filter(({ loop }) => loop === call.loop);
      const reports = sent.filter(({ job }) => job === jobs[0]?.id);
      return { ...call, jobs, reports, sounded: encoderBytes.split(frameOf(call)).length - 1 };
    }),
  );
  const faults = calls.flatMap(judgeCall);
  const stray = calls.reduce((rest, call) => rest.replaceAll(frameOf(call), ""), encoderBytes);
  if (stray) faults.push(`The encoder got bytes that belong to no alarm: ${JSON.stringify(stray.slice(0, 100))}`);
  const opened = eventsOf(journal, "IncidentOpened").length;
  if (opened !== alarms.length) faults.push(`${alarms.length} alarms opened ${opened} incidents`);
  for (const { job, detail } of eventsOf(journal, "JobFailed")) faults.push(`Job ${job} failed: ${detail}`);

  // One encoder has one call under way, so each kill leaves at most one in doubt.
  const marked = sent.filter(({ maybeTwice }) => maybeTwice).length;
  const repeats = calls.reduce((sum, { sounded }) => sum + Math.max(0, sounded - 1), 0);
  if (Math.max(marked, repeats) > agentKills) {
    faults.push(`${agentKills} kills of the agent cannot explain ${marked} marks and ${repeats} repeats`);
  }
  return { faults, figures: { calls: calls.length, repeats, marked } };
}

/** Judges from what was sent, the exported journal, and the bytes at the encoder. It trusts no log. */
export function judge(evidence) {
  const [statuses, alarms] = [judgeStatuses(evidence), judgeAlarms(evidence)];
  return { faults: [...statuses.faults, ...alarms.faults], figures: { ...statuses.figures, ...alarms.figures } };
}
