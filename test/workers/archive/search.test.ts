import { drizzle } from "drizzle-orm/d1";
import { expect, it } from "vitest";
import { wallClock } from "../../../schema/local-time.ts";
import { searchArchive } from "../../../workers/archive/search.ts";
import { archive } from "../../../workers/centre/outgoing/archive.ts";
import { plan, useCentre } from "../centre/fixture.ts";
import { scenario } from "../dispatch/scenario.ts";

const the = useCentre();
const ask = (query) => the.api.read(`/archive?${new URLSearchParams(query)}`);
const numbersFor = async (query) => (await ask(query)).incidents.map(({ number }) => Number(number.slice(5)));

it("finds closed incidents by number, place, keyword, unit, brigade and day, but never by their caller", async () => {
  const calls = [
    { location: { zone: "A", address: "Kötztinger Straße 3" }, phrase: "Scheune", caller: "Mustermann" },
    { keyword: "B 3", location: { zone: "C", address: "Kottenweg 1" } },
    { location: { zone: "B" }, phrase: "Scheune 100% _voll_" },
  ];
  const incidents = [];
  for (const call of calls) {
    const { id } = await the.dispatch(call);
    incidents.push((await the.api.post(`/incidents/${id}/close`, { reason: "Ende" })).body);
  }
  await the.dispatch({ phrase: "Scheune" });
  await expect.poll(() => numbersFor({})).toEqual([3, 2, 1]);
  const today = wallClock(incidents[0].openedAt, "Europe/Berlin").slice(0, 10);
  for (const [query, numbers] of [
    [{ text: incidents[1].number }, [2]],
    [{ text: "Nr. 002" }, [2]],
    [{ text: "koetzt" }, [1]],
    [{ text: "KÖTZTINGER straße" }, [1]],
    [{ text: "Kottenstraße" }, []],
    [{ text: "b3" }, [2]],
    [{ text: "B 3" }, [2]],
    [{ text: "scheune b 1" }, [3, 1]],
    [{ text: "C TLF" }, [2]],
    [{ text: "100% _voll" }, [3]],
    [{ text: "%" }, []],
    [{ text: "ä".repeat(200) }, []],
    [{ text: "Mustermann" }, []],
    [{ text: "Scheune", from: today, before: incidents[2].number }, [1]],
    [{ until: today, before: incidents[1].number }, [1]],
    [{ text: "Scheune", until: "2020-01-01" }, []],
    [{ from: "2199-01-01" }, []],
  ]) {
    expect(await numbersFor(query), JSON.stringify(query)).toEqual(numbers);
  }
  for (const [query, detail] of [
    [{ from: "1.3.2027" }, /Datum/],
    [{ from: "2027-03-02", until: "2027-03-01" }, /vor seinem Beginn/],
    [{ before: "1999-00001" }, /nicht im Archiv/],
    [{ text: "a b c d e f g h i j k" }, /höchstens 10/],
  ]) {
    expect(await ask(query)).toMatchObject({ status: 400, detail: expect.stringMatching(detail) });
  }
});

it("after a recovery takes a copy whose entry number recurs, and lists each bearer of a number once", async () => {
  const d1 = await the.service.miniflare().getD1Database("DB");
  const { index, incident } = scenario(plan).dispatch("B 1", "A");
  const file = (change) =>
    archive(d1, "recovered", { seq: 9, incident: { ...incident, state: "closed", ...change } }, index, 9);
  await file({ id: "lost" });
  await file({ id: "kept", caller: "Mustermann" });
  await file({ id: "kept", caller: null });
  const { incidents } = await searchArchive(drizzle(d1), "recovered", { text: "" });
  expect(incidents.map(({ id, caller }) => [id, caller]).sort()).toEqual([
    ["kept", null],
    ["lost", null],
  ]);
});

it("reads a bounded number of rows for each page of a large archive, and skips no hit", async () => {
  const d1 = await the.service.miniflare().getD1Database("DB");
  // All are "brand"; the even ones are "nord", the odd ones "sued", and number 7 is both.
  await d1.batch([
    d1.prepare(`insert into archived_incidents (centre, id, number, seq, record, day, words)
      with recursive each(n) as (select 1 union all select n + 1 from each where n < 8000)
      select 'large', n, printf('2026-%05d', n), n,
        json_object('number', printf('2026-%05d', n), 'state', 'closed', 'tasks', json_array()),
        date('2026-01-01', (n / 20) || ' days'),
        ' brand ' || iif(n = 7, 'nord sued ', iif(n % 2, 'sued ', 'nord ')) from each`),
    d1.prepare(`insert into archive_terms select centre, value, day, number
      from archived_incidents, json_each('["bran", "nord", "sued"]') where centre = 'large' and instr(words, value)`),
  ]);
  async function page(query) {
    const statements = [];
    const logger = { logQuery: (text, values) => statements.push(d1.prepare(text).bind(...values)) };
    const { incidents, next } = await searchArchive(drizzle(d1, { logger }), "large", { text: "", ...query });
    const rowsRead = (await d1.batch(statements)).reduce((sum, { meta }) => sum + meta.rows_read, 0);
    return { numbers: incidents.map(({ number }) => Number(number.slice(5))), next, rowsRead };
  }

  const plain = await page({ until: "2026-06-01" });
  expect(plain).toMatchObject({ numbers: Array.from({ length: 50 }, (_, at) => 3039 - at), next: "2026-02990" });
  expect(plain.rowsRead).toBeLessThan(300);
  const common = await page({ text: "brand", before: plain.next });
  expect(common.numbers).toEqual(Array.from({ length: 50 }, (_, at) => 2989 - at));
  expect(common.rowsRead).toBeLessThan(1300);

  const pages = [await page({ text: "nord sued" })];
  while (pages.at(-1).next) pages.push(await page({ text: "nord sued", before: pages.at(-1).next }));
  expect(pages.flatMap(({ numbers }) => numbers)).toEqual([7]);
  // 1,000 for each word to find the rarer, and four for each of 1,000 candidates.
  expect(Math.max(...pages.map(({ rowsRead }) => rowsRead))).toBeLessThan(6100);
});
