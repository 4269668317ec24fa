import { cli, expect, read, test } from "./app.js";

const report = (app) => app.page.locator("#report .report");

test("an RGB sign, from an empty form to a passing report", async ({ app }) => {
  await app.type("Chips", "8");
  await app.type("Rows scanned", "1/8");
  await app.tab("Board");
  const colours = [
    ["red", "generic red", "600", "3"],
    ["green", "generic green or blue", "1500", "6"],
    ["blue", "generic green or blue", "400", "1"],
  ];
  for (const [index, [name, preset, light, share]] of colours.entries()) {
    if (index > 0) await app.press("Add driver");
    await app.type("Driver name", name);
    await app.choose("LED preset", preset);
    await app.type("Brightness", light, index);
    await app.type("Brightness taken at", "20", index);
    await app.type("Share of white", share, index);
  }
  // 24 chips × 16 channels × 14.03 V / 698 Ω.
  await expect(app.output.getByRole("row", { name: /^VLED/ })).toContainText("7.719 A");
  await app.press("Apply this balance");
  await expect(await app.values("Gain code")).toHaveText(["43", "38", "32"]);
  await app.tab("Report");
  await expect(report(app)).toContainText("Passes every check");
  await expect(report(app)).toContainText("blue: 8 × MBI5039");
  const design = await app.download("Save");
  expect((await app.download("Download report (HTML)")).toString()).toBe(cli(["export", "-", "--as", "html"], design));
  expect((await app.download("Download BOM (CSV)")).toString()).toContain("green,LED driver,8,MBI5039");
  expect((await app.download("Download netlist (SPICE)")).toString()).toBe(
    cli(["export", "-", "--as", "spice", "--driver", "blue"], design),
  );
});

test("a failing design, through each fix to a passing report", async ({ app }) => {
  await app.example("Too hot");
  await expect(app.page.locator("[data-check=junction-temperature]")).toContainText("No VLED works");
  await expect(app.page.locator(".fixes button")).toHaveText([/VF bin/, /current/, /package to GFN/, /duty/]);
  for (let index = 0; index < 4; index++) {
    if (index > 0) await app.press("Undo");
    await expect(app.verdict).toContainText("Fails: Junction temperature");
    await app.page.locator(".fixes button").nth(index).click();
    await expect(app.verdict).toContainText("Passes");
    await expect(app.verdict).toBeFocused();
  }
  await app.tab("Report");
  await expect(report(app).locator(".verdict")).toContainText("Passes");
});

test("fixes wait for a pause, but a click never reaches an outdated one", async ({ app }) => {
  await app.page.clock.install();
  await app.open();
  await app.example("Too hot");
  const lowerCurrent = app.page.locator(".fixes button", { hasText: "current" });
  const before = await lowerCurrent.innerText();
  const present = await app.field("Target current").inputValue();
  await app.page.clock.pauseAt(Date.now() + 60_000);

  await app.field("Target current").fill("10");
  await expect(app.verdict).toContainText("Passes");
  await expect(lowerCurrent).toBeHidden();
  await app.field("Target current").fill(present);

  // In hotter air, the current that was offered before is too much.
  await app.field("Ambient").fill("40");
  await expect(app.page.locator(".outdated .fixes button", { hasText: "current" })).toHaveText(before);
  await lowerCurrent.click();
  await expect(app.verdict).toContainText("Passes");
});

test("several loads on one chip, each with its dropper", async ({ app }) => {
  await app.type("V_LED", "6");
  await app.press("Mine are the same");
  // A resistor is added only where it is needed: here, to keep red under the short threshold.
  await app.choose("Short detection", "in-message");
  await app.type("Channels per chip", "10");
  await app.press("Add load");
  await expect(app.field("V_F of one LED", 1)).toBeFocused();
  await app.type("V_F of one LED", "1.8..2.4", 1);
  await expect(app.value("Series resistor, load 1")).toHaveText("none");
  await expect(app.value("Series resistor, load 2")).toContainText("Ω per channel");
  await app.choose("Voltage drop", "diodes", 1);
  await app.type("Number of diodes", "2");
  // A 1N4007 drops 0.79 + 0.1 V with six strings lit and 0.69 − 0.1 V with one: 6 − 2.4 − 1.78, and 6 − 1.8 − 1.18.
  await expect(app.row("V_DS, load 2")).toContainText("1.82 to 3.02 V");
  await app.type("Number of diodes", "");
  await expect(app.field("Voltage drop", 1)).toHaveValue("diodes");
  await app.press("Remove load 1");
  await expect(app.field("V_F of one LED")).toHaveValue("1.8..2.4");
});

test("trimming a chain from pasted measurements", async ({ app }) => {
  await app.type("Chips", "3");
  await app.tab("Board");
  await app.type("Measured current of each chip", "19 20,0; 21 mA");
  await app.press("Apply these gain codes");
  await expect(app.field("Gain code of each chip")).toHaveValue("44 43 42");
  await app.tab("Firmware");
  await expect(app.output).toContainText("F1 6A F1 6B F1 6C");
});

test("comparing, and swapping the part", async ({ app }) => {
  await app.choose("Package", "GP");
  await app.type("Target current", "60");
  await app.tab("Compare");
  await app.output.getByText("Not suitable").click();
  await expect(app.output.getByRole("row", { name: /^TLC59282/ }).first()).toContainText("Current range");
  // 18.9 V / 232 Ω.
  await expect(app.output.getByRole("row", { name: /^MBI5026 CP SSOP/ })).toContainText("81.47 mA");
  await app.press("Use CS8819 SSOP-16");
  await expect(app.field("Part")).toHaveValue("CS8819");
  await expect(app.field("Chips")).toHaveValue("2");
});

test("the finder searches and filters", async ({ app }) => {
  const found = app.page.locator("#finder tbody td:first-child");
  await app.press("Find…");
  await app.type("Search", "macroblock qfn");
  await expect(found).toHaveText(["MBI5039", "MBI5124"]);
  await app.type("Search", "");
  await app.type("V_LED (V)", "24");
  await expect(found).toHaveText(["FM6124", "TLC5947"]);
  await app.type("V_LED (V)", "");
  await app.type("Current (mA)", "110");
  await app.type("Channels, at least", "16");
  await app.press("short detection");
  await expect(found).toHaveText(["TLC5927"]);
  await app.press("Use TLC5927");
  await expect(app.page.locator("#finder")).toBeHidden();
  await expect(app.field("Part")).toHaveValue("TLC5927");
});

test("an own part from the short form travels in the link", async ({ app, browser }) => {
  await app.tab("Part");
  await app.page.getByText("Add or edit your own part").click();
  await app.page.getByText("Start from a short form").click();
  await app.press("Write the part file");
  await expect(app.output).toContainText("Reference voltage, at current_law.value.formula.reference: is empty");
  const texts = [
    "MINE-1",
    "Me",
    "16",
    "1.25",
    "16",
    "5",
    "60",
    "6",
    "3",
    "3",
    "5",
    "5.5",
    "17",
    "0.8",
    "10",
    "SSOP",
    "70",
  ];
  for (const [index, text] of texts.entries()) await app.output.locator(".grid input").nth(index).fill(text);
  await app.press("Write the part file");
  await app.press("Use MINE-1 in this design");
  await expect(app.value("R_ext")).toHaveText("1 kΩ");
  expect(cli(["current", "MINE-1", "--rext", "500", "--parts", "-"], await app.download("Save part file"))).toContain(
    "40.00 mA",
  );
  const other = await (await browser.newContext()).newPage();
  await other.goto(await app.link());
  await expect(other.locator("#summary")).toContainText("1 kΩ");
});

test("an own part from an existing one, or from a file", async ({ app }) => {
  await app.openFile("part.json", Buffer.from(read("tests/frozen/v1/part.json")));
  await app.press("Use DEMO16 in this design");
  await expect(app.summary).toContainText("assumed current law");
  await app.choose("Part", "MBI5039");
  await app.press("Start from the chosen part");
  await app.field("Part file").fill((await app.field("Part file").inputValue()).replace('"ratio": 23', '"ratio": 46'));
  await app.press("Use MBI5039-own in this design");
  await expect(app.value("R_ext")).toHaveText("1.4 kΩ");
});

test("a user's text stays text", async ({ app }) => {
  const text = `<img src=x onerror="throw 1">'&`;
  await app.press("Add load");
  for (const label of ["Design name", "Driver name", "Load name"]) await app.type(label, text);
  for (const tab of ["Results", "Compare", "Firmware", "Report"]) {
    await app.tab(tab);
    await expect(app.page.locator("img")).toHaveCount(0);
  }
  await expect(report(app).locator("h1")).toHaveText(text);
});
