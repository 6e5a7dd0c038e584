import "./key-help.css";
import type { JSX } from "preact";
import { Dialog } from "../../components/dialog.tsx";
import { FUNCTION_KEYS, isHelpOpen } from "../keys.ts";

const WITHIN_A_PANEL: [string, string][] = [
  ["Tab", "Treffer übernehmen, zum nächsten Feld"],
  ["↑ ↓", "Treffer, Zeile oder Einsatzmittel wählen"],
  ["Eingabe", "Gewähltes übernehmen oder ausführen"],
  ["Entf", "Einsatzmittel im Vorschlag ersetzen"],
  ["0 – 9", "Im Fenster eines Einsatzmittels: Status eintragen"],
  ["Esc", "Fenster schließen, vorgemerkten Alarm zurücknehmen"],
];

function Keys({ title, keys }: { title: string; keys: [string, string][] }): JSX.Element {
  return (
    <section class="key-help">
      <h3>{title}</h3>
      <dl>
        {keys.map(([key, text]) => (
          <div key={key}>
            <dt>
              <kbd>{key}</kbd>
            </dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function close(): void {
  isHelpOpen.value = false;
}

export function KeyHelp(): JSX.Element | null {
  if (!isHelpOpen.value) return null;
  return (
    <Dialog title="Tasten" onClose={close}>
      <Keys title="Überall" keys={Object.entries(FUNCTION_KEYS).map(([key, { text }]) => [key, text])} />
      <Keys title="In Feldern und Listen" keys={WITHIN_A_PANEL} />
    </Dialog>
  );
}
