import type { JSX } from "preact";
import { airways } from "../../centre/airways.ts";
import { isLive } from "../../centre/link.ts";
import { agents } from "../../centre/records.ts";
import { openDevices } from "./devices.tsx";
import { PATH_STATE_WORDS, PATHS, pathState, type RadioPath } from "./radio-state.ts";

interface Light {
  state: "good" | "weak" | "bad" | "off";
  word: string;
}

function Lamp({ name, state, word }: Light & { name: string }): JSX.Element {
  return (
    <span class="lamp" data-state={state}>
      {name} <b>{word}</b>
    </span>
  );
}

function agentLight(): Light {
  const [active, standby] = agents.value;
  if (!isLive.value) return { state: "off", word: "unbekannt" };
  if (!active?.connected) return { state: "bad", word: "getrennt" };
  if (standby && !standby.connected) return { state: "weak", word: "ohne Reserve" };
  const hasLostDevice = agents.value.some(({ devices }) => devices.some(({ connected }) => !connected));
  return hasLostDevice ? { state: "weak", word: "eingeschränkt" } : { state: "good", word: "verbunden" };
}

function pathLight(path: RadioPath): Light {
  const state = pathState(agents.value, path, airways.value);
  const word = PATH_STATE_WORDS[state];
  if (state === "missing" && !path.without) return { state: "off", word };
  return { state: state === "ready" ? "good" : "bad", word };
}

export function Lamps(): JSX.Element {
  const paths = isLive.value && agents.value[0]?.connected ? PATHS : [];
  return (
    <button type="button" class="lamps" title="Alle Geräte zeigen (Umschalt+F1)" onClick={openDevices}>
      <Lamp name="Leitstelle" state={isLive.value ? "good" : "bad"} word={isLive.value ? "verbunden" : "getrennt"} />
      <Lamp name="Funkanbindung" {...agentLight()} />
      {paths.map((path) => (
        <Lamp key={path.name} name={path.name} {...pathLight(path)} />
      ))}
    </button>
  );
}
