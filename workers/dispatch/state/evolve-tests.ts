import type { Evolvers } from "./evolver.ts";

export const testEvolvers = {
  TestScheduleSet(draft, { schedule }): void {
    const all = [...(draft.centre.testSchedules ?? []), schedule];
    draft.changeCentre({ testSchedules: [...new Map(all.map((each) => [each.id, each])).values()] });
  },
  TestScheduleRemoved(draft, { id }): void {
    draft.changeCentre({ testSchedules: draft.centre.testSchedules?.filter((each) => each.id !== id) });
  },
  TestScheduleAdvanced(draft, { id, nextAt }): void {
    draft.changeCentre({
      testSchedules: draft.centre.testSchedules?.map((each) => (each.id === id ? { ...each, nextAt } : each)),
    });
  },
  TestBegan(draft, { run }): void {
    draft.changeCentre({ testRuns: [...(draft.centre.testRuns ?? []), run] });
  },
  TestCallEnded(draft, { run: id, isSent }, at): void {
    const testRuns = draft.centre.testRuns?.map((run) => {
      if (run.id !== id) return run;
      const lost = isSent ? [] : run.calls.slice(run.done, run.done + 1).map(({ loop }) => loop);
      return { ...run, done: run.done + 1, failed: [...run.failed, ...lost], since: at };
    });
    draft.changeCentre({ testRuns });
  },
  TestEnded(draft, { run: id }, at): void {
    draft.changeCentre({
      testRuns: draft.centre.testRuns?.filter((run) => run.id !== id).map((run) => ({ ...run, since: at })),
    });
  },
} satisfies Partial<Evolvers>;
