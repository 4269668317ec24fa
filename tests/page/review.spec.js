import { writeFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { cli, expect, overflowing, path, read, test } from "./app.js";

const EXAMPLE = "examples/bar-graph/bar-graph.kicad_pcb";
const PANEL = "tests/review/files/panel";
const layout = read(EXAMPLE);
const mended = layout.replace(/("R2"[^]*?\(pad "2".*)\(net \d+ "\+3V3"\)/, '$1(net 1 "GND")');

const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const verdict = (page) => page.locator("#review-verdict");
const question = (page, name) => page.locator(`[data-question="${name}"]`);
const answer = (page, name, text) => question(page, name).locator("input").pressSequentially(text);

async function pick(app, files) {
  if (!(await app.page.locator("#review").isVisible())) await app.press("Review a board");
  await app.page.getByLabel("Choose files…").setInputFiles(files);
}

/** A real drop, as from a file manager, which is the only kind that can hold a folder. */
async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: files.map(path), dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
  }
}

test("a dropped board shows what is known at once, and leaves the open design alone", async ({ app, page }) => {
  await app.type("Design name", "My work");
  await drop(page, EXAMPLE);
  await expect(verdict(page)).toHaveText(/^Fails: Rext's connection\. Some checks wait for 2 answers\./);
  // The datasheet's own point: 720 Ω gives 26 mA.
  await expect(page.locator("#review table")).toContainText(/U1 and U2.*TLC5916, PW.*720\sΩ.*26\.\d\d\smA/);
  await expect(page.locator("#review [data-check=rext-return]")).toContainText("R2, goes from REXT (pin 15) to +3V3");
  await expect(question(page, "rail +3V3")).toContainText(/guess.*Taken as 3\.3\sV, from the net's name/);
  await expect(question(page, "rail VLED")).toContainText("open");
  await app.press("← Back to your design");
  await expect(app.field("Design name")).toHaveValue("My work");
});

test("answers are given in place, and give the command line's result", async ({ app, page }) => {
  await pick(app, file("bar-graph.kicad_pcb", mended));
  await expect(verdict(page)).toHaveText(/^No fault found so far/);
  await answer(page, "vf D1", "1.9..2.4");
  await answer(page, "rail VLED", "12 mA");
  await expect(question(page, "rail VLED")).toContainText(/Not used: "12 mA" is a current/);
  await expect(question(page, "rail VLED").locator("input")).toBeFocused();
  await question(page, "rail VLED").locator("input").fill("12");
  await expect(verdict(page)).toHaveText("Fails: Junction temperature. This rests on 1 guess.");
  await question(page, "rail VLED").locator("input").fill("3.3");
  await answer(page, "rail +3V3", "3.3");
  await expect(verdict(page)).toHaveText("Passes every check.");

  await app.press("Open as a design");
  await expect(app.verdict).toContainText("Passes");
  const flags = "--rail VLED=3.3 --rail +3V3=3.3 --vf D1=1.9..2.4 --design".split(" ");
  const board = test.info().outputPath("bar-graph.kicad_pcb");
  writeFileSync(board, mended);
  const expected = cli(["review", board, ...flags]);
  expect(JSON.parse(await app.download("Save")).drivers).toEqual(JSON.parse(expected).drivers);
});

test("a changed board keeps its answers, after a reload too", async ({ app, page }) => {
  await pick(app, path(EXAMPLE));
  await answer(page, "rail VLED", "3.3");
  await answer(page, "vf D1", "2");
  await page.reload();
  // The LED that was asked about is no longer the first.
  await pick(app, file("bar-graph.kicad_pcb", mended.replace('"D16"', '"D0"')));
  await expect(verdict(page)).toHaveText("Passes every check. This rests on 1 guess.");
  await expect(question(page, "vf D1").locator("input")).toHaveValue("2");

  await pick(app, file("revision-b.kicad_pcb", mended));
  await expect(verdict(page)).toContainText("wait for 2 answers");
  await app.press("Use the answers that you gave for bar-graph");
  await expect(verdict(page)).toContainText("Passes every check");
});

test("sub-sheets come as a folder, together, or afterwards", async ({ app, page }) => {
  await drop(page, PANEL);
  await expect(page.locator("#review")).toContainText("Chain: U101 → U201");

  await page.reload();
  await app.press("Review a board");
  await page.getByLabel("Choose a folder…").setInputFiles(path(PANEL));
  await expect(page.locator("#review")).toContainText("Chain: U101 → U201");

  await page.reload();
  await pick(app, path(`${PANEL}/panel.kicad_sch`));
  await expect(page.getByRole("alert")).toContainText("has a sub-sheet, digit.kicad_sch, that is not among the files");
  await pick(app, path(`${PANEL}/digit.kicad_sch`));
  await expect(page.locator("#review")).toContainText("Chain: U101 → U201");

  await pick(app, [`${PANEL}/digit.kicad_sch`, `${PANEL}/panel.kicad_sch`, EXAMPLE].map(path));
  await expect(page.locator("#review-file option")).toHaveText(["bar-graph.kicad_pcb", "panel.kicad_sch"]);
  await page.locator("#review-file").selectOption("bar-graph.kicad_pcb");
  await expect(page.locator("#review")).toContainText("Chain: U1 → U2");
});

test("a file that cannot be read is named, and the review before it stays", async ({ app, page }) => {
  await pick(app, path(EXAMPLE));
  await expect(verdict(page)).toContainText("Fails");
  await pick(app, file("old.sch", "EESchema Schematic File Version 4"));
  await expect(page.getByRole("alert")).toContainText("old.sch is a schematic from KiCad 5 or earlier");
  await expect(verdict(page)).toContainText("Fails");
});

test("a value can be corrected, and a driver that we lack leads to the part editor", async ({ app, page }) => {
  await pick(app, file("other.kicad_pcb", mended.replaceAll("TLC5916", "STP08CP05")));
  await expect(verdict(page)).toContainText("Not checked");
  await page.getByText("Correct a component's value").click();
  await page.locator("#review").getByLabel("Reference").fill("U1");
  await page.locator("#review").getByLabel("Value", { exact: true }).fill("TLC5917");
  await app.press("Correct");
  await expect(page.locator("#review table")).toContainText("TLC5917");
  await expect(question(page, "value U1").locator("input")).toHaveValue("TLC5917");
  await app.press("Add your own part");
  await expect(page.getByLabel("Views").getByRole("button", { name: "Part" })).toHaveAttribute("aria-pressed", "true");
});

test("text from a board stays text", async ({ app, page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await pick(app, file(`${markup}.kicad_pcb`, layout.replaceAll("VLED", markup).replace('"U2"', `"${markup}"`)));
  await expect(page.locator("#review [data-check=rext-return]")).toContainText(markup);
  await expect(page.locator("#review img")).toHaveCount(0);
});

test("a long file shows its progress", async ({ app, page }) => {
  const copper = "(segment (start 1 1) (end 2 2))\n".repeat(200_000);
  await page.evaluate(() => {
    const note = () => (window.shares ??= new Set()).add(document.querySelector("progress")?.value);
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  await pick(app, file("long.kicad_pcb", layout.replace("(general", `${copper}(general`)));
  await expect(verdict(page)).toContainText("Fails");
  expect(await page.evaluate(() => [...window.shares].filter((share) => share > 0).length)).toBeGreaterThan(3);
  await expect(page.locator("progress")).toHaveCount(0);
});

test("the review fits a phone, and axe finds nothing", async ({ app, page }) => {
  await app.press("Review a board");
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await page.setViewportSize({ width: 390, height: 844 });
  await pick(app, file("a.kicad_pcb", layout.replaceAll('"100n"', '"DNP"')));
  await expect(page.locator("#review [data-check=decoupling]")).toContainText("note");
  expect(await page.evaluate(overflowing)).toEqual([]);
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
});
