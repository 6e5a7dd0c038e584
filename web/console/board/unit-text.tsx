import "./unit-text.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { MAX_DISPLAY_TEXT_LENGTH } from "../../../schema/basics.ts";
import type { SendText } from "../../../schema/commands.ts";
import type { Unit } from "../../../schema/plan.ts";
import { airwayOf } from "../../centre/airways.ts";
import { command } from "../../centre/api.ts";
import { agents, unitStates } from "../../centre/records.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { Time } from "../../components/time.tsx";
import { useCommand } from "../../components/use-command.ts";
import { abilityState } from "../header/radio-state.ts";
import { TextState } from "../radio/text-state.tsx";

export function LastText({ unit }: { unit: Unit }): JSX.Element | null {
  const job = unitStates.get(unit.id)?.text;
  if (!job) return null;
  return (
    <p class="last-text" role="status">
      <span class="muted">
        <Time at={job.queuedAt} />
      </span>{" "}
      <TextState job={job} /> <q>{job.text}</q>
    </p>
  );
}

/** The dialog stays open after sending, so that the delivery report can be seen. A text too long is never cut. */
export function TextForm({ unit }: { unit: Unit }): JSX.Element | null {
  const typed = useSignal("");
  const isFlash = useSignal(false);
  const { failure, run } = useCommand();
  if (!unit.issi || abilityState(agents.value, "display-text", airwayOf(unit.station)) === "missing") return null;
  const text = typed.value.trim();
  const isTooLong = text.length > MAX_DISPLAY_TEXT_LENGTH;
  async function send(event: Event): Promise<void> {
    event.preventDefault();
    if (isTooLong) failure.value = `Nicht gesendet: Ein Text hat höchstens ${MAX_DISPLAY_TEXT_LENGTH} Zeichen.`;
    if (isTooLong || text === "") return;
    const body: SendText = { text, flash: isFlash.value };
    const isSent = await run(() => command(`/units/${unit.id}/text`, body));
    if (isSent && typed.value.trim() === text) typed.value = "";
  }
  return (
    <>
      <form class="unit-report" onSubmit={(event): void => void send(event)}>
        <label for="unit-text">Text ans Display</label>
        <div class="text-entry">
          <input
            id="unit-text"
            type="text"
            required
            autocomplete="off"
            aria-describedby="unit-text-length"
            aria-invalid={isTooLong}
            value={typed.value}
            onInput={(event): void => {
              typed.value = event.currentTarget.value;
              failure.value = null;
            }}
          />
          <small id="unit-text-length" class={isTooLong ? "tone-danger" : undefined}>
            {text.length}/{MAX_DISPLAY_TEXT_LENGTH}
          </small>
          <label title="Erscheint sofort im Display und wird dort nicht gespeichert">
            <input
              type="checkbox"
              checked={isFlash.value}
              onChange={(event): void => {
                isFlash.value = event.currentTarget.checked;
              }}
            />
            Flash
          </label>
        </div>
        <button type="submit" class="button">
          Senden
        </button>
      </form>
      <FailureNotice text={failure.value} />
    </>
  );
}
