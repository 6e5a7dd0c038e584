import type { JSX } from "preact";
import { Icon } from "./icon.tsx";
import { isDark, toggleTheme } from "./theme.ts";

export function ThemeSwitch(): JSX.Element {
  const label = isDark.value ? "Helle Ansicht" : "Dunkle Ansicht";
  return (
    <button type="button" class="button quiet square" aria-label={label} title={label} onClick={toggleTheme}>
      <Icon name={isDark.value ? "sun" : "moon"} />
    </button>
  );
}
