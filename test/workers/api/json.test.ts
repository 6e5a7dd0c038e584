import * as fc from "fast-check";
import { expect, it } from "vitest";
import { jsonText } from "../../../web/centre/json-text.ts";
import { parseJson } from "../../../workers/centre/http/json.ts";

const parse = (text) => parseJson(Buffer.from(text));
const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

it.each([
  [nested(32)],
  [JSON.stringify({ text: `\\"${"[".repeat(40)}`, more: `\\`, last: "{".repeat(40) })],
  ['{"text": "\\ud83d\\udd25 __proto__ \\\\u0000 1e999"}'],
  ["[9007199254740991, 49.123456789012345678, 1e-400, 1E+3]"],
])("takes what only looks unfit, case %#", (text) => {
  expect(parse(text)).toEqual(JSON.parse(text));
});

it.each([
  [nested(33), /32 Ebenen/],
  ['{"a": {"\\u005f_proto__": 1}}', /Feldnamen/],
  ['{"\\udc00": 1}', /Feldnamen/],
  ['{"a": [9007199254740993]}', /„a.0“ enthält eine zu große Zahl/],
  ["1.0E+400", /zu große Zahl/],
  ['"\0"', /kein gültiges JSON/],
])("refuses what is unfit, case %#", (text, cause) => {
  expect(() => parse(text)).toThrow(cause);
});

it("takes whatever text a browser's field may hold", async () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "\0", "\ud83d", "\udd25", "\\", '"') });
  await fc.assert(
    fc.property(texts, (notes) => parse(jsonText({ notes: `Brand ${notes}` })).notes.startsWith("Brand ")),
    { seed: 1 },
  );
});
