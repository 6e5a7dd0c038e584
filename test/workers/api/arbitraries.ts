import * as fc from "fast-check";

/** Stands for the nth of the real values that are known for a field by the time the request is sent. */
export class Real {
  constructor(
    readonly field,
    readonly nth,
    readonly fallback,
  ) {}
}

const TEXTS = [
  "",
  " ",
  "constructor",
  "__proto__",
  "toString",
  "0",
  "-1",
  "1e3",
  "%",
  "_",
  "'",
  '"',
  "\\",
  "..",
  "a/b",
  "(",
  "*",
  "=1+1",
  "\r\n",
  "\u202e\u0007",
  "ß İ ǅ",
  "🔥",
  "火",
  "<b>",
  "x".repeat(99),
  "ü ".repeat(99),
];
const INSTANTS = [
  "0000-01-01T00:00:00Z",
  "0000-01-01T00:00:00+14:00",
  "1970-01-01T00:00:00Z",
  "9999-12-31T23:59:59-12:00",
  "9999-12-31T23:59:59Z",
  "2027-03-28T02:30:00+01:00",
];
const WRONG = [
  undefined,
  null,
  true,
  0,
  -1,
  0.5,
  1e-320,
  2 ** 31,
  2 ** 53 - 1,
  [],
  [null],
  {},
  { constructor: 1 },
  "y".repeat(3000),
  ...TEXTS,
  ...INSTANTS,
];

const mostly = (usual, rare, weight = 5) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const soon = fc.integer({ min: -3, max: 72 }).map((hours) => new Date(Date.now() + hours * 3_600_000).toISOString());

const FORMATS = {
  "date-time": mostly(soon, fc.constantFrom(...INSTANTS), 3),
  date: mostly(soon, fc.constantFrom(...INSTANTS), 3).map((instant) => instant.slice(0, 10)),
  uuid: fc.uuid({ version: 4 }),
  uri: fc.constant("https://gateway.example.org/alarm"),
};

function textOf({ format, pattern, minLength = 0, maxLength = 60 }) {
  if (FORMATS[format]) return FORMATS[format];
  if (pattern && !pattern.includes("(?")) return fc.stringMatching(new RegExp(pattern));
  const text = fc.string({ unit: "grapheme", minLength: Math.max(minLength, 1), maxLength: Math.min(maxLength, 60) });
  return fc.oneof(fc.lorem({ maxCount: 1 }), text, fc.constantFrom(...TEXTS, "W".repeat(Math.min(maxLength, 5000))));
}

function numberOf({ type, exclusiveMinimum, minimum = (exclusiveMinimum ?? -1001) + 1, maximum = 2 ** 53 - 1 }) {
  const low = Math.max(minimum, Math.min(0, maximum));
  const small = fc.integer({ min: Math.ceil(low), max: Math.floor(Math.min(maximum, low + 6)) });
  const any =
    type === "integer" ? fc.constantFrom(minimum, maximum) : fc.double({ min: minimum, max: maximum, noNaN: true });
  return mostly(small, any, 3);
}

function objectOf({ properties, required = [], additionalProperties }, field) {
  if (!properties) {
    return fc
      .array(fc.tuple(fc.constantFrom(...TEXTS), valuesOf(additionalProperties ?? {}, field)), { maxLength: 2 })
      .map(Object.fromEntries);
  }
  const members = Object.entries(properties).map(([name, schema]) => {
    const value = valuesOf(schema, name);
    return [name, required.includes(name) ? value : mostly(fc.constant(undefined), value, 3)];
  });
  const made = fc.record(Object.fromEntries(members));
  return field === "location" ? withReal(made, field) : made;
}

function withReal(made, field) {
  return mostly(
    fc.tuple(fc.nat(), made).map(([nth, fallback]) => new Real(field, nth, fallback)),
    made,
    12,
  );
}

/** Values that fit a JSON Schema, or nearly. */
export function valuesOf(schema, field = "") {
  const options =
    schema.oneOf ?? schema.anyOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));
  if (options) return fc.oneof(...options.map((option) => valuesOf(option, field)));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.prefixItems) return fc.tuple(...schema.prefixItems.map((item) => valuesOf(item)));
  const { minItems = 0, maxItems = 3 } = schema;
  const makers = {
    null: () => fc.constant(null),
    boolean: () => fc.boolean(),
    string: () => withReal(textOf(schema), field),
    integer: () => withReal(numberOf(schema), field),
    number: () => withReal(numberOf(schema), field),
    array: () =>
      fc.array(valuesOf(schema.items, field), { minLength: minItems, maxLength: Math.min(maxItems, minItems + 2) }),
    object: () => objectOf(schema, field),
  };
  return makers[schema.type]?.() ?? fc.constantFrom(...WRONG);
}

/** For one request in four: which value to replace, and by what. */
export const slips = mostly(fc.constant(null), fc.record({ nth: fc.nat(), by: fc.constantFrom(...WRONG) }), 3);

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

export function withSlip(value, slip) {
  if (!slip) return value;
  const copy = structuredClone(value);
  const places = placesIn(copy);
  const [holder, key] = places[slip.nth % places.length] ?? [{}, ""];
  holder[key] = slip.by;
  return copy;
}
