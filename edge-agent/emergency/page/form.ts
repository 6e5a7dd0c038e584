import type { z } from "zod";
import { Id } from "../../../schema/basics.ts";
import type { ProblemCode } from "../../../schema/problem.ts";
import { Refusal } from "../../../workers/dispatch/refusal.ts";
import type { Found } from "./search.ts";

export const LABELS = {
  keyword: "Schlagwort oder Stichwort",
  place: "Ort",
  address: "Straße, Hausnummer, Objekt",
  caller: "Mitteiler",
  callerNumber: "Rückrufnummer",
  notes: "Hinweise",
  unit: "Einsatzmittel",
  status: "Status",
  reason: "Begründung",
  requestedBy: "Nachgefordert von",
  text: "Notiz",
  finalReport: "Abschlusslagemeldung",
};
export type FieldName = keyof typeof LABELS;

const NAMED_CHOICES = 3;

/** The page puts the cursor into the field. */
export class FieldRefusal extends Refusal {
  readonly field: FieldName;

  constructor(field: FieldName, detail: string, code: ProblemCode = "invalid-request") {
    super(code, detail);
    this.field = field;
  }
}

function isField(name: unknown): name is FieldName {
  return typeof name === "string" && Object.hasOwn(LABELS, name);
}

function missing(field: FieldName): Refusal {
  return new FieldRefusal(field, `Bitte „${LABELS[field]}“ ausfüllen.`);
}

export function checked<Shape extends z.ZodType>(shape: Shape, value: unknown): z.output<Shape> {
  const { data, error } = shape.safeParse(value);
  if (!error) return data;
  const [issue] = error.issues;
  const field = issue?.path.at(-1);
  if (!isField(field))
    throw new Refusal("invalid-request", "Die Eingabe ist unvollständig. Bitte die Seite neu laden.");
  if (issue?.code !== "too_big") throw missing(field);
  throw new FieldRefusal(field, `„${LABELS[field]}“ darf höchstens ${issue.maximum} Zeichen lang sein.`);
}

/** What a form of the page has sent. */
export class Form {
  readonly #fields: URLSearchParams;

  constructor(body: string) {
    this.#fields = new URLSearchParams(body);
  }

  has(name: string): boolean {
    return this.#fields.has(name);
  }

  text(name: string): string | undefined {
    return this.#fields.get(name)?.trim() || undefined;
  }

  list(name: string): string[] {
    return this.#fields.getAll(name);
  }

  id(name: string): Id {
    return checked(Id, this.text(name));
  }

  /** The one thing in the plan that the field names. */
  choice<Item>(field: FieldName, find: (text: string) => Found<Item>): Item {
    const text = this.text(field);
    if (!text) throw missing(field);
    const { sure, hits } = find(text);
    if (sure) return sure.item;
    const quoted = `„${text.slice(0, 60)}“`;
    if (hits.length === 0) throw new FieldRefusal(field, `${quoted} steht nicht im Alarmplan.`);
    const labels = hits.slice(0, NAMED_CHOICES).map(({ label }) => label);
    const more = hits.length > NAMED_CHOICES ? " …" : "";
    throw new FieldRefusal(field, `${quoted} ist nicht eindeutig. Bitte wählen: ${labels.join("; ")}${more}`);
  }
}
