import { batch, computed, effect, signal } from "@preact/signals";
import type { RadioLineReading } from "../../../schema/replies.ts";
import { ask, command, type Outcome } from "../../centre/api.ts";
import { keepAsking } from "../../centre/keep-asking.ts";
import { unitName } from "../../centre/plan.ts";
import { exchangeWith, hasMessage, lastExchange, line } from "./conversation.ts";

export const MOST_CHOICES = 12;

/** The line, if it holds more than a call sign that was put there. */
export const typed = computed(() => (hasMessage() ? line.value.text.trim() : null));

const answer = signal<{ text: string; outcome: Outcome<RadioLineReading> } | null>(null);
const choice = signal<{ text: string; unit: string } | null>(null);
const refusal = signal<{ text: string; why: string } | null>(null);

/** Each of these holds only for the very text that is in the line. */
export const reading = computed(() => (answer.value?.text === typed.value ? answer.value.outcome : null));
export const chosenUnit = computed(() => (choice.value?.text === typed.value ? choice.value.unit : null));
export const lineFailure = computed(() => (refusal.value?.text === typed.value ? refusal.value.why : null));

export const isEntering = signal(false);

function read(text: string): Promise<Outcome<RadioLineReading>> {
  return ask("/radio-line/reading", { text });
}

export function keepReading(): () => void {
  return effect(() => {
    const text = typed.value;
    if (text === null) return undefined;
    return keepAsking(
      () => read(text),
      (outcome) => {
        answer.value = { text, outcome };
      },
    );
  });
}

export function choose(unit: string | undefined): void {
  if (unit && typed.value) choice.value = { text: typed.value, unit };
}

export function stepChoice(by: 1 | -1): void {
  const units = reading.value?.ok ? reading.value.reply.units.slice(0, MOST_CHOICES) : [];
  choose(units[Math.max(0, units.indexOf(chosenUnit.value ?? "") + by)]);
}

export function clearLine(): void {
  batch(() => {
    line.value = { text: "", prefill: "" };
    choice.value = null;
    refusal.value = null;
  });
}

/** Resolves to why nothing was entered, unless the reading on screen already asks for a choice. */
async function enter(text: string): Promise<string | null> {
  const picked = chosenUnit.value;
  const understood = reading.value?.ok ? reading.value : await read(text);
  if (!understood.ok) return understood.text;
  const { message, units } = understood.reply;
  const unit = units.length === 1 ? units[0] : picked;
  if (!unit) return null;
  const exchange = exchangeWith(unit, `Eingetragen: ${unitName(unit)} · ${message}`);
  const outcome = await command("/radio-line", { text, unit });
  if (!outcome.ok) return outcome.text;
  lastExchange.value = exchange;
  const rest = line.value.text.trimStart();
  if (!rest.startsWith(text)) return null;
  // A quick typist has already begun the next line.
  clearLine();
  line.value = { text: rest.slice(text.length).trimStart(), prefill: "" };
  return null;
}

export async function enterLine(): Promise<void> {
  const text = typed.value;
  if (text === null || isEntering.value) return;
  isEntering.value = true;
  const why = await enter(text);
  refusal.value = why === null ? null : { text: typed.value ?? text, why };
  isEntering.value = false;
}
