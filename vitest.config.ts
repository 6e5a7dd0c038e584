import { defineConfig } from "vitest/config";

/** These keep no state in modules, so their files can share what they have loaded. */
const PURE = ["test/{procedures,samples,schema,workers/dispatch,workers/plan}/**/*.test.ts"];

/** `scripts/test.sh` names the suites whose programs this machine lacks. */
const LEFT_OUT = (process.env.SUITES_LEFT_OUT?.match(/\w+/g) ?? []).flatMap((suite) => [
  `test/${suite}/**`,
  `**/*.${suite}.test.ts`,
]);

const common = { maxWorkers: 3, testTimeout: 60_000, hookTimeout: 120_000, expect: { poll: { timeout: 20_000 } } };

export default defineConfig({
  test: {
    globalSetup: "test/build.ts",
    projects: [
      { extends: false, test: { ...common, name: "pure", include: PURE, exclude: LEFT_OUT, isolate: false } },
      {
        extends: false,
        test: { ...common, name: "rest", include: ["test/**/*.test.ts"], exclude: [...PURE, ...LEFT_OUT] },
      },
    ],
  },
});
