import "./key-help.css";
import type { JSX } from "preact";
import { Dialog } from "../../components/dialog.tsx";
import { FUNCTION_KEYS, isHelpOpen } from "../keys.ts";

const WITHIN_A_PANEL: [string, string][] = [
  ["Tab", "Treffer übernehmen, zum nächsten Feld"],
  ["↑ ↓", "Treffer, Zeile oder Einsatzmittel wählen"],
  ["← →", "Schritte einer Aufgabe wählen"],
  ["Eingabe", "Gewähltes übernehmen oder ausführen"],
  ["Entf", "Einsatzmittel im Vorschlag ersetzen"],
  ["Einfg", "Anruf dem nahen offenen Einsatz zuordnen"],
  ["0 – 9", "Im Fenster eines Einsatzmittels: Status eintragen"],
  ["Esc", "Fenster schließen, Funkzeile leeren, vorgemerkten Alarm zurücknehmen"],
];

const AFTER_A_CALL_SIGN: [string, string][] = [
  ["3", "Status"],
  ["1/5 4PA", "Stärke, mit Atemschutzträgern"],
  ["J", "Anweisung an das Fahrzeug"],
  ["bestätigt", "Alarmbestätigung; der Ort genügt als Rufname"],
  ["lage …", "Lagemeldung"],
  ["ende …", "Einsatzende mit Abschlussmeldung"],
  ["abrufplatz an", "Ankunft bei einer Gebietsabsicherung"],
  ["defekt …", "Ausfall; ebenso „unfall …“"],
  ["kanal …", "Wechsel zu einem Nachbarn, oder „kanal zurück“"],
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
      <Keys title="In der Funkzeile, nach dem Rufnamen" keys={AFTER_A_CALL_SIGN} />
    </Dialog>
  );
}
