import { defineConfig } from "vitest/config";

/** These keep no state in modules, so their files can share what they have loaded. */
const PURE = ["test/{procedures,samples,schema,workers/dispatch,workers/plan}/**/*.test.ts"];

/** `scripts/test.sh` names the suites whose programs this machine lacks. */
const LEFT_OUT = (process.env.SUITES_LEFT_OUT?.match(/\w+/g) ?? []).flatMap((suite) => [
  `test/${suite}/**`,
  `**/*.${suite}.test.ts`,
]);

const patience = { testTimeout: 60_000, hookTimeout: 120_000, expect: { poll: { timeout: 20_000 } } };

export default defineConfig({
  test: {
    globalSetup: "test/build.ts",
    maxWorkers: 3,
    projects: [
      { extends: false, test: { ...patience, name: "pure", include: PURE, exclude: LEFT_OUT, isolate: false } },
      {
        extends: false,
        test: { ...patience, name: "rest", include: ["test/**/*.test.ts"], exclude: [...PURE, ...LEFT_OUT] },
      },
    ],
  },
});
