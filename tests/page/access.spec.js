import AxeBuilder from "@axe-core/playwright";
import { expect, overflowing, test } from "./app.js";

const TABS = ["Results", "Board", "Compare", "Firmware", "Registers", "Part", "Report"];

const violations = async (page) => {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
};

for (const colorScheme of ["light", "dark"]) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme });

    test("axe finds nothing on any tab, in any dialog, or with a fault", async ({ app }) => {
      test.slow();
      await expect(app.page.locator("html")).toHaveClass(colorScheme);
      await app.example("Too hot");
      await app.press("Add driver");
      await app.unfold();
      for (const tab of TABS) {
        await app.tab(tab);
        expect(await violations(app.page), tab).toEqual([]);
      }
      for (const dialog of ["Examples", "Help", "Open", "Find…"]) {
        await app.press(dialog);
        await app.page.locator("dialog[open]").waitFor();
        expect(await violations(app.page), dialog).toEqual([]);
        await app.page.keyboard.press("Escape");
      }
      await app.type("Target current", "x");
      await app.press("Share");
      expect(await violations(app.page)).toEqual([]);
    });
  });
}

test("axe finds nothing in the report", async ({ app }) => {
  await app.tab("Report");
  await app.page.setContent((await app.download("Download report (HTML)")).toString());
  expect(await violations(app.page)).toEqual([]);
});

test("the chosen theme is kept", async ({ app }) => {
  await app.press("Theme");
  await app.page.reload();
  await expect(app.page.locator("html")).toHaveClass("dark");
});

test("a design can be made with the keyboard alone", async ({ app }) => {
  const { keyboard } = app.page;
  const tabTo = async (target) => {
    for (
      let presses = 0;
      presses < 80 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    ) {
      await keyboard.press("Tab");
    }
    await expect(target).toBeFocused();
  };
  await tabTo(app.field("Part"));
  await keyboard.type("LP1");
  await expect(app.field("Part")).toBeFocused();
  await tabTo(app.field("Target current"));
  await keyboard.type("80");
  await expect(app.verdict).toContainText("Fails: Ground pin");
  await tabTo(app.page.locator(".fixes button", { hasText: "Set the current" }));
  await keyboard.press("Enter");
  await expect(app.verdict).toContainText("Passes");
  await tabTo(app.page.locator("nav button", { hasText: "Firmware" }));
  await keyboard.press("Space");
  await expect(app.page.locator("#preview")).toContainText("LP135");
});

for (const width of [360, 768, 2560]) {
  test(`nothing overflows at ${width} px`, async ({ app }) => {
    await app.page.setViewportSize({ width, height: 800 });
    await app.example("RGB sign");
    await app.unfold();
    for (const tab of width < 960 ? ["Inputs", ...TABS] : TABS) {
      await app.tab(tab);
      expect(await app.page.evaluate(overflowing), tab).toEqual([]);
    }
  });
}

test("a long name wraps on a phone, and a chart's read-out stays on its card", async ({ app }) => {
  const name = "FRONT_PANEL_STATUS_INDICATORS_LEFT_HAND_SIDE_U12_U13";
  const loads = [
    { name: "Warm white backlight, upper row", channels: 8, vf: 3 },
    { name: "Amber warning indicators", channels: 8, vf: 2 },
  ];
  const drivers = [name, "rear"].map((name) => ({ name, part: "MBI5039", current: "20 mA", vled: 5, loads }));
  await app.openFile("long.json", Buffer.from(JSON.stringify({ drivers })));
  await app.page.setViewportSize({ width: 390, height: 800 });
  for (const tab of ["Board", "Results"]) {
    await app.tab(tab);
    await expect(app.summary).toContainText(name);
    expect(await app.page.evaluate(overflowing), tab).toEqual([]);
  }
  for (const chart of await app.page.locator("#current canvas, #voltage canvas").all()) {
    await chart.hover();
    await expect(app.page.locator(".readout p")).toBeVisible();
    expect(await app.page.evaluate(overflowing)).toEqual([]);
  }
});

test("a printed page names each driver and the choices in use, and has no controls", async ({ app }) => {
  await app.example("RGB sign");
  await app.page.emulateMedia({ media: "print" });
  const buttons = app.page.locator("button:visible");
  await expect(buttons).toHaveText([/red: 8/, /green: 8/, /blue: 8/]);
  await expect(app.page.locator(".in-use:visible")).toHaveCount(4);
});
