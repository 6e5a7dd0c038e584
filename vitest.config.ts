import { defineConfig } from "vitest/config";

/** These mock nothing and leave no state in modules, so their files can share what they have loaded. */
const SHARING = [
  "test/{backup,browser,procedures,samples,schema,system}/**/*.test.ts",
  "test/workers/{access,archive,centre,dispatch,fax,places,plan,reports,workshop}/**/*.test.ts",
];

/** `scripts/test.sh` names the suites whose programs this machine lacks. */
const LEFT_OUT = (process.env.SUITES_LEFT_OUT?.match(/\w+/g) ?? []).flatMap((suite) => [
  `test/${suite}/**`,
  `**/*.${suite}.test.ts`,
]);

const common = { maxWorkers: 3, testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 20_000 } } };

export default defineConfig({
  test: {
    globalSetup: "test/build.ts",
    projects: [
      { extends: false, test: { ...common, name: "sharing", include: SHARING, exclude: LEFT_OUT, isolate: false } },
      {
        extends: false,
        test: { ...common, name: "isolated", include: ["test/**/*.test.ts"], exclude: [...SHARING, ...LEFT_OUT] },
      },
    ],
  },
});
