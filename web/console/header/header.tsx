import "./header.css";
import type { JSX } from "preact";
import { AccountMenu } from "../../account/menu.tsx";
import { mayAct } from "../../centre/access.ts";
import { plan } from "../../centre/plan.ts";
import { openHelp } from "../keys.ts";
import { StormSwitch } from "../storm/storm-switch.tsx";
import { DeskTools } from "./desk-tools.tsx";
import { ExceptionalSwitch } from "./exceptional.tsx";
import { Lamps } from "./lamps.tsx";
import { SoundSwitch } from "./sound-switch.tsx";

export function Header(): JSX.Element {
  return (
    <header class="top">
      <img src="/favicon.svg" alt="" width={26} height={26} />
      <h1>
        Leitfeuer <span>{plan.value.name}</span>
      </h1>
      <Lamps />
      <StormSwitch />
      <ExceptionalSwitch />
      <SoundSwitch />
      <div class="top-user">
        <AccountMenu />
        {!mayAct.value && <span class="tag">Nur lesen</span>}
      </div>
      <button type="button" class="button quiet" onClick={openHelp}>
        Tasten <kbd>F1</kbd>
      </button>
      <DeskTools />
    </header>
  );
}
