// Circuits other than one regulated string on each output, and the board that they are on.
import { cli, expect, test } from "./app.js";

const schematic = (app) => app.page.locator("#schematic");
const saved = async (app) => JSON.parse(await app.download("Save"));

test("the form opens with few fields, and the rest in folds", async ({ app }) => {
  expect(await app.page.locator("#inputs :is(input, select):visible").count()).toBeLessThanOrEqual(18);
});

test("a pass on the example's LEDs says so, on the page, in a link and in the report", async ({ app, browser }) => {
  const mark = (page) => page.getByText("with the example's LEDs");
  await app.type("Target current", "15");
  await app.type("Design name", "Mine");
  await app.choose("Part", "TLC5926");
  await expect(mark(app.page)).toBeVisible();
  const other = await browser.newPage();
  await other.goto(await app.link());
  await expect(mark(other)).toBeVisible();
  await app.tab("Report");
  await expect(app.page.locator("#report .summary")).toContainText("example");
  for (const adopt of [
    () => app.field("V_F of one LED").fill("2.9..3.3"),
    () => app.choose("LED preset", "generic white"),
    () => app.press("Mine are the same"),
  ]) {
    await adopt();
    await expect(mark(app.page)).toBeHidden();
    await app.press("Undo");
    await expect(mark(app.page)).toBeVisible();
  }
});

test("without LEDs there is a resistor, bytes and a pin voltage limit, but no pass", async ({ app }) => {
  await app.field("I don't know my LEDs yet").check();
  await expect(app.verdict).toContainText("Not fully checked");
  await expect(app.summary.locator(".basis")).toContainText("Still to give: VLED and VF");
  await expect(app.value("R_ext")).toHaveText("698 Ω");
  await expect(app.field("V_F of one LED")).toBeHidden();
  await expect(schematic(app)).toContainText("not known yet");
  await expect(schematic(app)).toContainText("VDS up to");
  await expect(app.page.locator("#init pre").first()).toContainText("0x");
  const design = await saved(app);
  expect(design.format).toBe(2);
  expect(Object.keys(design.drivers[0])).not.toContain("loads");
  await app.tab("Compare");
  await expect(app.page.locator("#alternatives h3")).toContainText("Not ruled out");
  for (const tab of ["Board", "Firmware", "Registers", "Report", "Results"]) await app.tab(tab);

  await app.field("I don't know my LEDs yet").uncheck();
  await app.type("V_LED", "5");
  await expect(app.verdict).toContainText("Not fully checked");
  await app.type("V_F of one LED", "3..3.4");
  await expect(app.verdict).toContainText("Passes");
});

test("R_ext as a pair, with its own tolerance, or with a trimmer", async ({ app }) => {
  await app.page
    .locator("#current")
    .getByRole("button", { name: /^Use 619/ })
    .click();
  await expect(app.value("R_ext")).toHaveText("619 Ω + 82.5 Ω");
  await expect(schematic(app)).toContainText(/619 Ω.*82\.5 Ω/);
  await app.type("Target current", "");
  // 14.03 V over 701.5 Ω, 701.6 Ω, 1.3 kΩ and 1.2 kΩ.
  for (const [text, amps, drawn] of [
    ["619 + 82.5", "20.00 mA", "82.5 Ω"],
    ["715 || 37k4", "20.00 mA", "37.4 kΩ"],
    ["1.3K(5%)", "10.79 mA", "±5 %"],
    ["1k2 + 0..500", "11.69 mA", "0 to 500 Ω"],
  ]) {
    await app.type("R_ext", text);
    await expect(app.field("R_ext")).toHaveValue(text);
    await expect(app.value("Current")).toHaveText(amps);
    await expect(schematic(app)).toContainText(drawn);
  }
  await app.type("Target current", "20");
  await app.type("R_ext", "");
  await app.type("Trimmer down to", "10");
  await expect(app.summary).toContainText("trimmer:");
  await expect(schematic(app)).toContainText("0 to");
});

test("joined outputs and parallel strings", async ({ app }) => {
  await app.type("Outputs joined", "4");
  await expect(schematic(app)).toContainText(/4 outputs\s*joined/);
  // 4 × 20.10 mA, and then shared by two strings.
  await expect(schematic(app)).toContainText("80.40 mA");
  await app.type("Strings in parallel", "2");
  await expect(schematic(app)).toContainText(/2 strings\s*in parallel/);
  await expect(schematic(app)).toContainText("40.20 mA a string");
  await expect(app.verdict).toContainText("warning");
});

test("a pull-up carries what its resistor lets through", async ({ app }) => {
  await app.type("V_LED", "12");
  await app.type("V_F of one LED", "");
  await app.type("LEDs in series", "0");
  await app.choose("Voltage drop", "resistor");
  await app.type("Series resistor", "10k");
  await expect(schematic(app)).toContainText("low when on");
  await expect(schematic(app)).toContainText("1.20 mA");
  await expect(app.verdict).toContainText("Passes");
});

test("each load can have its own rail, and a chip in a chain can have nothing on it", async ({ app }) => {
  await app.press("Add load");
  await app.type("V_F of one LED", "1.9..2.2", 1);
  await app.type("Own V_LED rail", "3.3", 1);
  await expect(app.page.locator(".schematic")).toContainText(["VLED 5.00 V", "VLED 3.30 V"]);
  await app.type("Chain name", "panel");
  await app.press("Add driver");
  await app.press("Remove load 2");
  await app.press("Remove load 1");
  await expect(schematic(app)).toContainText("Nothing connected");
  expect((await saved(app)).drivers[1]).toMatchObject({ chain: "panel", loads: [] });
  // Two bytes for each of the chain's two chips.
  await expect(app.page.locator("#init pre").last()).toHaveText(/^\w\w \w\w \w\w \w\w$/);
});

test("the real board runs hotter than the vendor's", async ({ app }) => {
  await app.choose("Package", "GP");
  await app.type("Chips", "8");
  const junction = async () => parseFloat((await app.page.locator("#summary dl").innerText()).split("TJ")[1]);
  const alone = await junction();
  await app.type("Board size", "100 x 80");
  await expect(app.field("Copper layers")).toHaveValue("2");
  await expect.poll(junction).toBeGreaterThan(alone + 10);
  await expect(app.page.getByRole("img", { name: /board area/i })).toHaveCount(1);
  await app.choose("The LEDs are", "false");
  expect((await saved(app)).pcb).toEqual({ size: "100 x 80 mm", layers: 2, leds_on_board: false });
  await app.choose("The LEDs are", "");
  await app.type("Board size", "");
  await expect.poll(junction).toBe(alone);
});

test("GSCLK, the duty's period and designators reach the results", async ({ app }) => {
  await app.choose("Part", "TLC5940");
  await app.type("Rows scanned", "9");
  await app.type("GSCLK", "4");
  // 4 MHz / 4096 / 9
  await expect(app.page.locator("#timing")).toContainText("109 Hz");
  await app.type("Duty", "50");
  await app.type("Period of the duty", "2");
  await app.type("Chip designators", "IC7");
  expect((await saved(app)).drivers[0]).toMatchObject({ period: "2 ms", references: { chips: ["IC7"] } });
  await app.tab("Report");
  expect((await app.download("Download BOM (CSV)")).toString()).toContain("IC7");
});

test("Lock writes the solver's choices into the design, as the command line does", async ({ app }) => {
  const open = await app.download("Save");
  await app.press("Lock");
  await expect(app.field("R_ext")).toHaveValue("698");
  await expect(app.field("Package")).toHaveValue("GFN");
  expect(await saved(app)).toEqual(JSON.parse(cli(["export", "-", "--as", "design", "--lock"], open)));
  await app.press("Lock");
  await expect(app.message).toContainText("locked already");
  await app.press("Undo");
  await expect(app.field("R_ext")).toHaveValue("");
});
