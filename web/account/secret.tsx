import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";

/** A link, token or list of codes that is shown once. Where the clipboard is closed to the page, it is selected. */
export function Secret({ label, text }: { label: string; text: string }): JSX.Element {
  const shown = useRef<HTMLOutputElement>(null);
  const result = useSignal("");
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      result.value = "Kopiert.";
    } catch {
      if (shown.current) getSelection()?.selectAllChildren(shown.current);
      result.value = "Markiert. Bitte mit Strg+C kopieren.";
    }
  }
  return (
    <div class="secret">
      <output ref={shown} aria-label={label}>
        {text}
      </output>
      <button type="button" class="button" onClick={copy}>
        {label} kopieren
      </button>
      <span class="muted" role="status">
        {result.value}
      </span>
    </div>
  );
}
