import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { leitfeuer, MAIN, scratchFolder, startProcess, startService } from "../system/rig.ts";
import { houseFile } from "../workers/places/houses.ts";

const [service, folder] = [await startService(), scratchFolder()];
afterAll(async () => {
  await service.stop();
  rmSync(folder, { recursive: true });
});

it("takes a centre from the template to a published plan with addresses", async () => {
  const { admin, tokens } = await service.addCentre("neu");
  const at = (name) => join(folder, name);
  const remote = async (...args) => {
    const running = startProcess(process.execPath, [MAIN, ...args, "--url", service.url, "--centre", "neu"], {
      env: { ...process.env, LEITFEUER_TOKEN: tokens.admin },
    });
    return [(await running.exited)[0], running.output];
  };
  expect((await leitfeuer("plan", "template", at("Vorlage.xlsx"))).code).toBe(0);
  expect((await remote("plan", "publish", at("Vorlage.xlsx"), "--note", "Anfang"))[0]).toBe(0);

  const loops = (brigade) =>
    `Schleife;Feuerwehr;Art;Ab Einsatzmitteln\n21001;Musterstadt;Sirene;1\n1002;${brigade};Sirene;1`;
  writeFileSync(at("Schleifen.csv"), loops("Oberdrof"));
  expect(await remote("plan", "import", at("Schleifen.csv"))).toEqual([
    1,
    expect.stringContaining("meinten Sie „Oberdorf“"),
  ]);
  writeFileSync(at("Schleifen.csv"), loops("Oberdorf"));
  expect(await remote("plan", "import", at("Schleifen.csv"))).toEqual([0, expect.stringContaining("01002")]);
  expect((await admin.read("/plan")).version).toBe(1);

  expect((await remote("plan", "export", at("entwurf"), "--draft"))[0]).toBe(0);
  expect((await leitfeuer("plan", "compare", at("Vorlage.xlsx"), at("entwurf"))).output).toContain("01002");

  writeFileSync(at("hk.txt"), houseFile([["Musterstadt", "", "Arberweg", 3, 766099.475, 5458977.8]]));
  expect((await remote("addresses", "import", at("hk.txt")))[0]).toBe(0);
  expect((await admin.read("/places?q=Arberweg 3")).places).toMatchObject([{ zone: "musterstadt" }]);
});
