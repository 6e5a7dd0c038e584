import { expect, it } from "vitest";
import { faultOfTarget } from "../../../workers/channels/target.ts";

it.each([
  "https://example.org",
  "https://fe2.example.org:83/pfad?x=1",
  "https://localhost.example.org",
  "https://wörth.example.org.",
])("accepts %s", (url) => expect(faultOfTarget(url)).toBeNull());

it.each([
  ["keine Internetadresse", ["", "example.org", "https://", "https://a b.org"]],
  ["https://", ["http://example.org", "ftp://example.org", "file:///alarm", "javascript:1"]],
  ["Benutzername", ["https://a:b@example.org", "https://example.org@example.com", "https://example.org/#x"]],
  ["IP-Adresse", ["https://192.0.2.1", "https://192.0.2.1.", "https://3221225985", "https://0xc0.0.2.1"]],
  [
    "IP-Adresse",
    ["https://0300.0.513", "https://１９２.０.２.１", "https://[2001:db8::1]", "https://[::ffff:192.0.2.1]"],
  ],
  [
    "erreichbar",
    ["https://localhost", "https://LOCALHOST.", "https://a.localhost", "https://wache", "https://wache.."],
  ],
  ["erreichbar", ["https://fe2.local", "https://fe2.internal", "https://fe2.fritz.box", "https://fe2.home.arpa"]],
])("refuses with „%s“: %j", (words, urls) => {
  for (const url of urls) expect(faultOfTarget(url), url).toContain(words);
});
