import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Ajv from "ajv/dist/2020.js";
import { expect, path, read, test } from "./app.js";

const files = (folder) => readdirSync(path(folder)).map((name) => `${folder}/${name}`);

const EXAMPLES = files("examples").filter((name) => name.endsWith(".json"));

test("the whole page is at most 1.3 MB gzipped", () => {
  const sizes = files("dist").map(
    (name) => execFileSync("gzip", ["-9", "-c", path(name)], { maxBuffer: Infinity }).length,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1_300_000);
});

test("the script and the binary carry their integrity hashes", () => {
  for (const name of files("dist").filter((name) => !name.endsWith(".html"))) {
    const hash = createHash("sha384")
      .update(readFileSync(path(name)))
      .digest("base64");
    expect(read("dist/index.html"), name).toContain(`integrity="sha384-${hash}"`);
  }
});

test("the page names no folder of the machine that built it, and keeps its own source positions", () => {
  const text = files("dist").map(read).join("");
  for (const folder of [process.env.CARGO_HOME ?? join(homedir(), ".cargo"), path("src")]) {
    expect(text.includes(folder), folder).toBe(false);
  }
  expect(text.includes("src/web/state/workspace.rs")).toBe(true);
});

test("the single file works from disk with no network", async ({ app, context }) => {
  const requests = [];
  await context.setOffline(true);
  context.on("request", (request) => requests.push(request.url()));
  const url = pathToFileURL(path("target/ledsink.html")).href;
  await app.open(url);
  await app.type("Target current", "30");
  await app.page.reload();
  await expect(app.value("R_ext")).toHaveText("464 Ω");
  await expect.poll(async () => Math.min(...(await app.inks()))).toBeGreaterThan(50);
  await app.tab("Firmware");
  expect((await app.download("Download main_leds.c")).toString()).toContain("main_init");
  expect(requests.filter((request) => request !== url && !/^(data|blob):/.test(request))).toEqual([]);
});

test("the gallery has every example, and only the one that is meant to fails", async ({ app }) => {
  const examples = EXAMPLES.map((name) => JSON.parse(read(name)));
  const parts = examples.map((example) => example.drivers[0].part);
  expect(parts).toEqual(expect.arrayContaining(["MBI5039", "BL8589", "LP135", "CS8819", "BL8582"]));
  for (const { name, drivers } of examples) {
    await app.example(name);
    await expect(app.field("Design name")).toHaveValue(name);
    const verdict = drivers.every((driver) => driver.loads) ? "Passes" : "Not fully checked";
    await expect(app.verdict).toContainText(name.startsWith("Too hot") ? "Fails" : verdict);
    // What is out of view changes only at the pause, which must pass without a script error too.
    await app.page.waitForTimeout(250);
  }
});

test("the published schemas accept our files and refuse a wrong key", () => {
  const kinds = {
    design: [...EXAMPLES, "tests/frozen/v1/design.json", "tests/frozen/v2/design.json"],
    part: [...files("datasheets"), "tests/frozen/v1/part.json"],
  };
  for (const [kind, names] of Object.entries(kinds)) {
    const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(read(`docs/schema/${kind}.schema.json`)));
    for (const name of names) {
      const file = JSON.parse(read(name));
      expect(validate(file), `${name}: ${JSON.stringify(validate.errors)}`).toBe(true);
      expect(validate({ ...file, colour: "red" })).toBe(false);
    }
  }
});
