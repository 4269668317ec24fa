import { App, cli, expect, test } from "./app.js";

test("opens on a working example", async ({ app }) => {
  await expect(app.verdict).toContainText("Passes every check");
  await expect(app.value("R_ext")).toHaveText("698 Ω");
  await expect(app.value("Current")).toHaveText("20.10 mA");
  await app.row("Ideal R_ext").click();
  await expect(app.row("Ideal R_ext").locator(".how")).toContainText(
    "0.61 V × 23 × gain 1 / 20 mACorner: nominal.\nSource: DS p22",
  );
});

// The resistor is the E96 value nearest to the datasheet's formula.
const LAUNCH_PARTS = [
  {
    part: "MBI5039",
    current: "30",
    rext: "464 Ω",
    amps: "30.24 mA",
    charts: 9,
    init: ["LE high over clocks 45-48 of 48", "F1 6B F1 6B F1 6B"],
  },
  {
    part: "BL8589",
    current: "20.44",
    rext: "909 Ω",
    amps: "20.46 mA",
    charts: 6,
    init: ["after clock 48 of 48", "00 00 00 00 00 00"],
  },
  { part: "LP135", current: "10.38mA", rext: "1.27 kΩ", amps: "10.30 mA", charts: 6, init: ["after clock 48 of 48"] },
  {
    part: "CS8819",
    current: "0,0254 A",
    rext: "715 Ω",
    amps: "25.59 mA",
    charts: 6,
    init: ["after clock 24 of 24", "00 00 00"],
  },
  { part: "BL8582", current: "10.67", amps: "10.67 mA", charts: 6, init: ["8 rising edges"] },
];
for (const { part, current, rext, amps, charts, init } of LAUNCH_PARTS) {
  test(`${part} from typed input to results, charts and init sequence`, async ({ app }) => {
    await app.choose("Part", part);
    await app.type("Target current", current);
    await app.type("Chips", "3");
    await app.type("V_LED", "5 V ±2 %");
    await app.type("V_F of one LED", "3.1..3.3");
    await expect(app.verdict).toContainText("Passes");
    await expect(app.value("Current")).toHaveText(amps);
    await expect(app.value("R_ext")).toHaveText(rext ? [rext] : []);
    await expect(app.row("Nominal current")).toContainText(amps);
    await expect(app.row("V_DS")).toContainText("1.60 to 2.00 V");
    await expect.poll(async () => (await app.inks()).map((ink) => ink > 50)).toEqual(Array(charts).fill(true));
    for (const words of init) await expect(app.page.locator("#init")).toContainText(words);
    await app.unfold();
    await expect(app.field("R_ext")).toHaveCount(rext ? 1 : 0);
    await expect(app.field("Threshold code")).toHaveCount(part === "MBI5039" ? 1 : 0);
  });
}

test("after any edits, every tab shows what a fresh page shows", async ({ app, browser }) => {
  test.slow();
  const steps = [
    () => app.type("Target current", "35"),
    () => app.type("V_LED", "24"),
    () => app.choose("Part", "BL8582"),
    () => app.choose("Part", "TLC5917"),
    () => app.type("V_LED", "9"),
    () => app.choose("Voltage drop", "zener"),
    () => app.press("Add load"),
    () => app.choose("Part", "MBI5039"),
    () => app.type("Gain code", "50"),
    () => app.press("Add driver"),
    () => app.press("Undo"),
  ];
  const snapshot = async ({ page }) => ({
    text: await page.locator("#summary, #output").allTextContents(),
    charts: await page.locator("canvas").evaluateAll((all) => all.map((canvas) => canvas.toDataURL().length)),
  });
  const other = await (await browser.newContext({ viewport: app.page.viewportSize() })).newPage();
  for (const tab of ["Results", "Board", "Compare", "Firmware", "Part"]) {
    await app.example("First design");
    await app.tab(tab);
    for (const [index, step] of steps.entries()) {
      await step();
      if (index === 9 || (tab !== "Results" && index % 4 !== 0)) continue;
      await other.goto("about:blank");
      const fresh = await new App(other, await app.link()).open();
      await fresh.tab(tab);
      await expect(async () => expect(await snapshot(app)).toEqual(await snapshot(fresh))).toPass({ timeout: 10_000 });
    }
  }
});

test("results out of view catch up, and an opened row stays open when one before it goes", async ({ app }) => {
  const band = app.row("Worst case, one channel");
  await band.click();
  await app.page.keyboard.press("End");
  await expect(band).not.toBeInViewport();
  await app.type("Target current", "");
  await app.type("R_ext", "1k");
  // 0.61 V × 23 / 1 kΩ
  await expect(app.value("Current")).toHaveText("14.03 mA");
  await expect(app.row("Nominal current")).toContainText("14.03 mA");
  await expect(app.row("Ideal R_ext")).toHaveCount(0);
  await expect(app.output.locator(".rows details[open] > summary > span:first-child")).toHaveText([
    "Worst case, one channel",
  ]);
});

test("a fold that stays open from one driver to the next shows each change at once", async ({ app }) => {
  await app.example("RGB sign");
  await app.type("Gain code", "40");
  await app.page.locator("#inputs").getByRole("button", { name: "green" }).click();
  await app.type("Gain code", "40");
  // No pause comes between these, so each step starts from what the one before it showed.
  const shown = await app.field("Gain code").evaluate(async (field) => {
    for (let step = 0; step < 3; step++) {
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
      await new Promise(requestAnimationFrame);
    }
    return field.value;
  });
  expect(shown).toBe("43");
});

test("a chart that appears out of view is drawn, ready to print", async ({ app }) => {
  await app.choose("Part", "TLC5916");
  await expect(app.page.locator("canvas")).toHaveCount(7);
  await app.choose("Part", "MBI5039");
  await expect(app.page.locator("canvas")).toHaveCount(9);
  await expect(async () => expect(Math.min(...(await app.inks()))).toBeGreaterThan(100)).toPass({ timeout: 5000 });
});

test("a bad value marks its field, keeps its text and hides the old results", async ({ app }) => {
  await app.type("Target current", "20 V");
  await expect(app.field("Target current")).toHaveValue("20 V");
  await expect(app.field("Target current")).toHaveAttribute("aria-invalid", "true");
  await expect(app.field("Target current")).toHaveAccessibleDescription(/is a voltage, but this needs a current/);
  await app.field("Target current").blur();
  for (const old of [app.verdict, app.value("R_ext"), app.row("Ideal R_ext"), app.page.locator("canvas").first()]) {
    await expect(old).toBeHidden();
  }
  await app.type("Target current", "20");
  await app.type("Resistor tolerance", "-1");
  await app.page.getByText("Limits and resistors").click();
  await app.press("Show");
  await expect(app.field("Resistor tolerance")).toBeFocused();
});

test("half-typed text is never rewritten", async ({ app }) => {
  for (const [label, text] of [
    ["Ambient", "-4.50"],
    ["Target current", "2e-2 A"],
    ["V_LED", "4.7 .. 5.30"],
    ["Chips", "010"],
  ]) {
    await app.type(label, "");
    for (const [index, key] of [...text].entries()) {
      await app.field(label).press(key);
      await expect(app.field(label)).toHaveValue(text.slice(0, index + 1));
    }
  }
});

test("extreme values never break the page", async ({ app }) => {
  for (const label of ["Target current", "V_LED", "V_F of one LED", "Ambient", "Chips"]) {
    const before = await app.field(label).inputValue();
    for (const text of ["NaN", "1e999", "0", "-1", "9..1", "1000", "0.1"]) await app.field(label).fill(text);
    await expect(app.page.locator("main")).not.toContainText(/\bNaN (V|mA)|\binf\b/);
    await app.field(label).fill(before);
  }
  await expect(app.verdict).toContainText("Passes every check");
});

test("arrow keys step through standard values and gain steps", async ({ app }) => {
  await app.field("R_ext").press("ArrowUp");
  await expect(app.field("R_ext")).toHaveValue("715");
  for (let step = 0; step < 2; step++) await app.field("R_ext").press("ArrowDown");
  await expect(app.value("R_ext")).toHaveText("681 Ω");
  await app.type("R_ext", "");
  await app.choose("Part", "TLC5916");
  await expect(app.field("Part")).toHaveValue("TLC5916");
  await app.unfold();
  // The next lower current after 0xFF clears bit 7, the lowest bit of the reversed field.
  await app.field("Gain code").press("ArrowDown");
  await expect(app.field("Gain code")).toHaveValue("127");
});

test.describe("on a HiDPI screen", () => {
  test.use({ deviceScaleFactor: 2, permissions: ["clipboard-read"] });

  test("charts are sharp, show values under the pointer and can be taken away", async ({ app }) => {
    const canvas = app.page.getByRole("img", { name: "Current vs. Rext" });
    const ratio = () => canvas.evaluate((element) => element.width / element.clientWidth);
    await expect.poll(ratio).toBe(2);
    await app.page.setViewportSize({ width: 1100, height: 900 });
    await expect.poll(ratio).toBe(2);
    await canvas.hover();
    const [, ohms, milliamps] = (await app.page.locator(".readout").innerText()).match(
      /Rext ([\d.]+)\sΩ.*Nominal: ([\d.]+)\smA/s,
    );
    expect((ohms * milliamps) / 1000).toBeCloseTo(14.03, 1);
    expect((await app.download("PNG of Current vs. Rext")).subarray(1, 4).toString()).toBe("PNG");
    expect((await app.download("CSV of Current vs. Rext")).toString()).toContain("This design,698,20.1,");
    await app.page.locator("figure summary").first().click();
    await expect(app.page.locator("figure table")).toContainText("This design69820.1");
  });

  test("bytes, words and firmware are copied as they are now", async ({ app }) => {
    const clipboard = () => app.page.evaluate(() => navigator.clipboard.readText());
    await app.tab("Firmware");
    await app.type("Gain code", "50");
    await app.press("Copy Configuration word");
    expect(await clipboard()).toBe("0xF172");
    const design = await app.download("Save");
    await app.press("Copy the export");
    expect(await clipboard()).toBe(cli(["export", "-", "--as", "c"], design));
    await app.press("Waveform, VCD");
    expect((await app.download("Download main_init.vcd")).toString()).toBe(cli(["export", "-", "--as", "vcd"], design));
    await expect(app.output.locator(".drawing svg")).toContainText("LE");
  });
});

test("the register editor works both ways, and read-backs name chip and channel", async ({ app }) => {
  await app.tab("Registers");
  await expect(app.field("Word")).toHaveValue("0xF16B");
  await app.press("Bit 15");
  await app.choose("Gain", "48");
  await expect(app.field("Word")).toHaveValue("0x7170");
  await app.press("Use this gain and threshold in the design");
  await expect(app.value("Config word")).toHaveText("0x7170");
  await app.type("Word", "16'h41AB");
  await expect(app.output).toContainText("is a reserved value");
  await expect(app.output).toContainText("must be 0b0101");
  await app.type("Words read", "0xFFF7 0xFFFF");
  await expect(app.output.getByRole("row", { name: /^2 0xFFF7/ })).toContainText("OUT3: open");
});
