import "./more-menu.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Incident } from "../../../schema/incident.ts";
import { moveBetweenRows } from "../../components/focus.ts";
import { aidNotArrived, canBeMerged, whoCanHelp, whoCanTakeOver, whoKnows } from "../neighbours/ties.ts";
import { boundUnits, isStillGoing } from "./assignments.ts";
import { openForm, type PlainForm } from "./open-form.ts";

const hasUnits = ({ assignments }: Incident): boolean => assignments.length > 0;
const isNoCover = ({ kind }: Incident): boolean => kind !== "cover";

/** Each begins with a letter of its own, which chooses it. */
const ITEMS: { kind: PlainForm; text: string; applies(incident: Incident): boolean }[] = [
  {
    kind: "turn-back",
    text: "Kräfte abbestellen",
    applies: (incident) => incident.assignments.some(isStillGoing) || aidNotArrived(incident).length > 0,
  },
  {
    kind: "roll-call",
    text: "Liste der Kräfte vorlesen",
    applies: (incident) => hasUnits(incident) || Boolean(incident.aid),
  },
  { kind: "replace", text: "Ersatz suchen", applies: hasUnits },
  { kind: "contact", text: "Ansprechpartner festlegen", applies: (incident) => boundUnits(incident).length > 0 },
  { kind: "turn-out", text: "Ohne Alarm ausgerückt", applies: isNoCover },
  { kind: "further-call", text: "Weiterer Anruf", applies: isNoCover },
  { kind: "false-alarm", text: "Fehlalarm gemeldet", applies: isNoCover },
  { kind: "merge", text: "Zusammenführen", applies: canBeMerged },
  { kind: "ask-aid", text: "Nachbarhilfe anfordern", applies: (incident) => whoCanHelp(incident).length > 0 },
  { kind: "hand-over", text: "Übergeben", applies: (incident) => whoCanTakeOver(incident).length > 0 },
  { kind: "tell-neighbour", text: "Mitteilung an den Nachbarn", applies: (incident) => whoKnows(incident).length > 0 },
];

export function MoreMenu({ incident }: { incident: Incident }): JSX.Element {
  const isOpen = useSignal(false);
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const items = ITEMS.filter(({ applies }) => applies(incident));
  useLayoutEffect(() => menu.current?.querySelector("button")?.focus(), [isOpen.value]);

  function close(): void {
    button.current?.focus();
    isOpen.value = false;
  }
  function choose(kind: PlainForm): void {
    close();
    openForm.value = { kind, incident: incident.id };
  }
  function onKeyDown(event: KeyboardEvent): void {
    const isPlain = !(event.ctrlKey || event.altKey || event.metaKey);
    const item = isPlain && items.find(({ text }) => text[0] === event.key.toUpperCase());
    if (item) choose(item.kind);
    else if (event.key === "Escape") close();
    else moveBetweenRows(event);
    if (item) event.preventDefault();
    if (event.defaultPrevented) event.stopPropagation();
  }
  function onFocusOut({ relatedTarget }: FocusEvent): void {
    const staysInside = relatedTarget instanceof Node && menu.current?.parentElement?.contains(relatedTarget);
    if (!staysInside) isOpen.value = false;
  }

  return (
    <div class="more" onFocusOut={onFocusOut}>
      <button
        ref={button}
        type="button"
        class="button"
        aria-haspopup="menu"
        aria-expanded={isOpen.value}
        disabled={items.length === 0}
        onClick={(): void => {
          isOpen.value = !isOpen.value;
        }}
      >
        Mehr
      </button>
      {isOpen.value && (
        <div ref={menu} role="menu" aria-label="Mehr" onKeyDown={onKeyDown}>
          {items.map(({ kind, text }) => (
            <button key={kind} type="button" role="menuitem" data-row tabIndex={-1} onClick={(): void => choose(kind)}>
              {text} … <kbd>{text[0]}</kbd>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
