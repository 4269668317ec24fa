// I²C, matrix and panel parts.
import { cli, expect, read, test } from "./app.js";

const saved = async (app) => JSON.parse(await app.download("Save"));

test("every part can be picked in turn, and each kind fills every tab", async ({ app }) => {
  test.slow();
  const parts = await app
    .field("Part")
    .locator("option")
    .evaluateAll((all) => all.map((option) => option.value));
  expect(parts.toSorted()).toEqual(
    JSON.parse(cli(["parts", "--json"]))
      .parts.map((part) => part.name)
      .toSorted(),
  );
  await app.tab("Firmware");
  for (const part of parts) {
    await app.choose("Part", part);
    await expect(app.summary, part).toHaveClass("current");
    await expect(app.page.locator("#preview")).toContainText(part);
  }
  for (const part of ["MAX7219", "IS31FL3733", "PCA9955B", "TLC5971"]) {
    await app.choose("Part", part);
    for (const tab of ["Results", "Board", "Compare", "Registers", "Part", "Report"]) {
      await app.tab(tab);
      await expect(app.output.locator(".card:visible").first(), `${part}, ${tab}`).toBeVisible();
    }
  }
});

test("the list groups parts by kind, and the finder filters on it", async ({ app }) => {
  await expect(app.field("Part").locator("optgroup[label^=Matrix] option")).toContainText(["IS31FL3731", "MAX7219"]);
  await app.press("Find…");
  await app.press("matrix");
  await app.press("I²C");
  await expect(app.page.locator("#finder tbody td:first-child")).toHaveText(["IS31FL3731", "IS31FL3733"]);
  await app.press("Use IS31FL3733");
  await expect(app.message).toContainText("Cleared for IS31FL3733: VLED");
});

test("an I²C part has fields for its bus, and a clash of addresses fails", async ({ app }) => {
  await expect(app.page.getByText("I²C bus", { exact: true })).toBeHidden();
  await app.choose("Part", "TLC59116");
  await app.type("Chips", "2");
  await app.unfold();
  await expect(app.field("Clock")).toHaveCount(0);
  // The pins add to 0x60.
  await expect(app.field("Address of each chip")).toHaveAttribute("placeholder", "0x60 0x61");
  await app.type("Bus clock", "100");
  await app.type("Bus capacitance", "200");
  await app.type("Pull-up resistor", "4k7");
  await app.type("Address of each chip", "0x62 0x63");
  await expect(app.page.locator("#bus")).toContainText("0x63");
  await expect(app.page.locator("#bus")).toContainText("100 kHz");
  expect((await saved(app)).controller).toEqual({ i2c_clock: "100 kHz", bus_capacitance: "200 pF", pull_up: "4k7" });
  await app.type("Address of each chip", "0x62 0x62");
  await expect(app.page.locator("[data-check=i2c-address]")).toHaveClass(/fail/);
  await app.choose("Part", "MBI5039");
  await expect(app.verdict).toContainText("Passes");
});

test("a matrix part needs no V_LED, and shows peak and mean current", async ({ app }) => {
  await app.type("Rows scanned", "16");
  await app.choose("Part", "MAX7219");
  await expect(app.message).toContainText("Rows scanned");
  await expect(app.field("V_LED")).toHaveCount(0);
  await expect(app.page.locator("#schematic")).toContainText("8 rows of 8 LEDs");
  const milliamps = async (label) => parseFloat(await app.value(label).innerText());
  // Eight digits, each lit for 31/32 of its turn.
  expect(await milliamps("Mean current")).toBeCloseTo(((await milliamps("Peak current")) * 31) / 32 / 8, 1);
  await app.type("Rows scanned", "4");
  await expect(app.page.locator("#schematic")).toContainText("4 rows of 8 LEDs");
});

test("the TLC5971 has a field for its regulator", async ({ app }) => {
  await app.choose("Part", "TLC5971");
  await app.type("V_DD", "12");
  await app.choose("V_REG pin", "tied");
  await expect(app.page.locator("[data-check=supply-mode]")).toHaveClass(/fail/);
  await app.choose("V_REG pin", "internal");
  await expect(app.page.locator("[data-check=supply-mode]")).toHaveClass(/pass/);
});

test("Compare keeps matrix parts and parts for strings apart, and says why", async ({ app }) => {
  await app.tab("Compare");
  const suitable = app.page.locator("#alternatives table").first();
  const other = app.page.locator("#alternatives details", { hasText: "another kind of circuit" });
  await expect(suitable).not.toContainText("MAX7219");
  await other.locator("summary").click();
  await expect(other.getByRole("row", { name: /^MAX7219/ })).toContainText("not for independent strings");
  await app.choose("Part", "MAX7219");
  await expect(suitable).toContainText("MAX7221");
  await expect(suitable).not.toContainText("MBI5039");
  await expect(other.getByRole("row", { name: /^MBI5039/ })).toContainText("not a matrix");
  await expect(other.getByRole("button", { name: /^Use/ })).toHaveCount(0);
});

test("the register editor takes a register map", async ({ app }) => {
  await app.choose("Part", "TLC59116");
  await app.tab("Registers");
  // MODE1 starts with the oscillator off, in bit 4.
  await expect(app.field("Register")).toContainText("MODE1 (0x00)");
  const word = Number(await app.field("Word").inputValue());
  expect(word & 0x10).toBe(0x10);
  await app.press("Bit 4");
  expect(Number(await app.field("Word").inputValue())).toBe(word ^ 0x10);
  await app.choose("Register", { label: "IREF (0x1C)" });
  await expect(app.field("Word")).toHaveValue("0xFF");
  await app.type("Word", "0x1FF");
  await expect(app.output).toContainText("does not fit the register's 8 bits");
  await app.type("Word", "0xC0");
  await app.press("Use this gain in the design");
  await expect(app.value("Gain code")).toHaveText("192");
  await app.choose("Part", "MBI5039");
  await expect(app.field("Word")).toHaveValue(await app.value("Config word").innerText());
});

test("an own I²C or matrix part starts from a built-in one, or comes from a file", async ({ app }) => {
  await app.choose("Part", "MAX7219");
  await app.tab("Part");
  await app.page.getByText("Add or edit your own part").click();
  await app.press("Start from the chosen part");
  await app.press("Use MAX7219-own in this design");
  await expect(app.field("Part")).toHaveValue("MAX7219-own");
  await expect(app.value("Peak current")).toBeVisible();

  const part = { ...JSON.parse(read("datasheets/TLC59108.json")), name: "MINE-I2C" };
  await app.openFile("part.json", Buffer.from(JSON.stringify(part)));
  await app.press("Use MINE-I2C in this design");
  await app.tab("Firmware");
  const design = await app.download("Save");
  await expect(app.page.locator("#preview")).toContainText("MINE-I2C");
  expect(await app.page.locator("#preview").textContent()).toBe(cli(["export", "-", "--as", "c"], design));
});
