import { effect, signal } from "@preact/signals";

const KEY = "theme";

export const isDark = signal(false);

export function followTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  function choose(): void {
    const chosen = localStorage.getItem(KEY);
    isDark.value = chosen ? chosen === "dark" : system.matches;
  }
  choose();
  system.addEventListener("change", choose);
  effect(() => {
    document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
  });
}

export function toggleTheme(): void {
  isDark.value = !isDark.value;
  localStorage.setItem(KEY, isDark.value ? "dark" : "light");
}
