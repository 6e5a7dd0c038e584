import type { FunctionComponent, JSX } from "preact";
import type { Demo } from "../../schema/demo.ts";
import { Entrance } from "../sign-in/entrance.tsx";
import { onDemand } from "../sign-in/on-demand.tsx";
import { askDemo } from "./enter.ts";
import { noteDemo } from "./visitor.ts";

/** The demo's start page, or else the sign-in. */
export const RootPage = onDemand(async (): Promise<FunctionComponent> => {
  const demo = await askDemo<Demo>("");
  noteDemo(demo.ok);
  if (!demo.ok) return Entrance;
  const { StartPage } = await import("./start-page.tsx");
  return (): JSX.Element => <StartPage demo={demo.reply} />;
});
