import { wallClock } from "../../../schema/local-time.ts";
import { SetTestSchedule } from "../../../schema/test-alarms.ts";
import { endDelivery } from "../../../workers/dispatch/alarm/deliveries.ts";
import { hearSignal } from "../../../workers/dispatch/radio.ts";
import { enterAbsence, signOff } from "../../../workers/dispatch/readiness/absences.ts";
import { announceExercise } from "../../../workers/dispatch/readiness/exercises.ts";
import { beginTest, testJob } from "../../../workers/dispatch/test-alarms/runs.ts";
import { setTestSchedule } from "../../../workers/dispatch/test-alarms/schedules.ts";
import { addSeconds } from "../../../workers/dispatch/time.ts";

const TEST = { name: "Probe", target: "pagers", areas: ["west"], exceptAreas: [], stations: [] };

/** What brigades and planners do beside the dispatchers. All of it falls due within minutes. */
export function brigadeCommands(centre, pick, { incident, unit, zone }) {
  const run = (decide) => () => centre.run(decide);
  const id = () => `paper-${centre.journal.length}`;
  const span = () => ({ from: addSeconds(centre.now, 20), until: addSeconds(centre.now, pick([100, 900])) });
  const absence = (c) => {
    const { id: away, station } = unit();
    const common = { id: id(), station, units: [away], equipment: null, reason: "x", isPlanned: true, by: "x" };
    return enterAbsence(c, { ...common, ...span() });
  };
  const exercise = (c) => {
    const texts = { title: "x", place: "x", contact: "x", reserves: "" };
    const involvement = pick(["none", "alarm"]);
    return announceExercise(c, { id: id(), station: "a", zone: zone(), involvement, done: [], ...texts, ...span() });
  };
  const defect = (c) => signOff(c, id(), unit().id, { reason: "x", equipment: pick([undefined, "pa"]) }, "x");
  const schedule = (c) => {
    const time = wallClock(addSeconds(c.now, 120), c.index.plan.timeZone).slice(11, 16);
    return setTestSchedule(c, "test", SetTestSchedule.parse({ ...TEST, time, weekdays: [1] }));
  };
  const unschedule = (c) => (c.state.centre.testSchedules ?? []).map(({ id }) => ({ type: "TestScheduleRemoved", id }));
  const sound = (c) => hearSignal(c, { kind: "job-sent", job: testJob(c)?.id ?? "none", maybeTwice: false }, c.now);
  return {
    paper: run((c) => pick([absence, exercise, defect])(c)),
    later: () => centre.wait({ minutes: 45 }),
    schedule: run((c) => pick([schedule, schedule, unschedule])(c)),
    test: () => centre.run((c) => beginTest(c, id(), TEST), sound),
    gateway: run((c) => {
      const id = incident();
      const delivery = c.state.incident(id)?.deliveries?.[pick([0, 1])]?.id ?? "none";
      return endDelivery(c, id, delivery, { state: pick(["sent", "failed"]), detail: null });
    }),
  };
}
