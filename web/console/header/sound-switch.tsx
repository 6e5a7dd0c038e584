import type { JSX } from "preact";
import { isBlocked } from "../../components/audio.ts";
import { Icon } from "../../components/icon.tsx";
import { isMuted } from "../tasks/sound.ts";

export function SoundSwitch(): JSX.Element {
  const silence = isMuted.value ? "Ton aus" : isBlocked.value && "Kein Ton: einmal klicken";
  const label = silence ? "Ton einschalten" : "Ton ausschalten";
  return (
    <button
      type="button"
      class={silence ? "button sound is-silent" : "button sound quiet square"}
      aria-label={silence ? undefined : label}
      title={label}
      onClick={(): void => {
        isMuted.value = !silence;
      }}
    >
      <Icon name={silence ? "muted" : "sound"} />
      {silence}
    </button>
  );
}
