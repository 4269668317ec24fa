import { App, expect, test } from "./app.js";

const pdfPages = async (page) => (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g).length;

test("a half-typed value dims the results, and is complained of only at a pause, with nothing moving", async ({
  app,
}) => {
  const places = () =>
    app.page
      .locator("#inputs .field, .tabs, #schematic")
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().top));
  await app.page.clock.install();
  await app.open();
  await app.page.clock.pauseAt(Date.now() + 60_000);
  const field = app.field("V_LED");
  await field.fill("4.9");
  const before = await places();
  await field.pressSequentially("..");
  await expect(app.summary).toHaveClass("waiting");
  await expect(app.verdict).toBeVisible();
  await expect(field).toHaveAttribute("aria-invalid", "false");
  await expect(app.summary).not.toContainText("No results");

  await app.page.clock.runFor(2000);
  await expect(field).toHaveAttribute("aria-invalid", "true");
  await expect(app.summary).toContainText("lacks one end");
  await expect(app.verdict).toBeHidden();
  expect(await places()).toEqual(before);

  await field.pressSequentially("5.1");
  await expect(app.verdict).toBeVisible();
  await expect(field).toHaveAttribute("aria-invalid", "false");
});

test("a range can be typed as min, typ and max", async ({ app }) => {
  await app.press("V_LED as min, typ and max");
  await expect(app.field("V_LED, min")).toHaveValue("4.9");
  await app.type("V_LED, max", "5.5");
  await app.type("V_LED, typ", "5.05");
  // 4.9 − 3.4 and 5.5 − 3.0; and 5.05 − 3.2.
  await expect(app.row("V_DS")).toContainText("1.50 to 2.50 V");
  await expect(app.row("V_DS")).toContainText("1.85 V");
  await app.press("V_LED as min, typ and max");
  await expect(app.field("V_LED")).toHaveValue("4.9..5.05..5.5");
});

test("a tab opens at its top, and the verdict, key values and Undo stay in view", async ({ app }) => {
  await app.page.getByLabel("Sections").getByText("Sources").click();
  await expect(app.page.locator("#sources")).toBeInViewport();
  for (const pinned of [app.verdict, app.value("R_ext"), app.page.getByRole("button", { name: "Undo" })]) {
    await expect(pinned).toBeInViewport();
  }
  await app.tab("Part");
  expect(await app.page.evaluate(() => scrollY)).toBe(0);
});

for (const viewport of [
  { width: 1440, height: 900 },
  { width: 390, height: 844 },
]) {
  test(`the three jobs are on the first screen or one click from it, at ${viewport.width} px`, async ({ app }) => {
    await app.page.setViewportSize(viewport);
    await app.open();
    await expect(app.value("R_ext")).toBeInViewport({ ratio: 1 });
    for (const name of ["Examples", "Help", "Firmware"]) {
      await expect(app.page.getByRole("button", { name, exact: true })).toBeInViewport({ ratio: 1 });
    }
    await app.summary.getByRole("link", { name: "Package" }).click();
    await expect(
      app.page.locator("#thermal table").getByText("Max duty").filter({ visible: true }).first(),
    ).toBeInViewport({ ratio: 1 });
    await app.tab("Firmware");
    await expect(app.output.locator(".code pre").first()).toBeInViewport({ ratio: 1 });
    await app.tab("Results");
    await app.page.locator(".schematic").scrollIntoViewIfNeeded();
    await expect(app.page.locator(".schematic")).toBeInViewport({ ratio: 0.99 });
  });
}

test("on a phone, the verdict stays in view and no table scrolls sideways", async ({ app }) => {
  await app.page.setViewportSize({ width: 390, height: 844 });
  await app.field("Ambient").fill("30");
  await expect(app.page.locator(".digest")).toContainText("698 Ω");
  for (const tab of ["Results", "Board", "Compare", "Registers", "Part"]) {
    await app.tab(tab);
    const tables = app.output.locator(".scroll:has(table)");
    await tables.first().waitFor();
    const cut = await tables.evaluateAll((all) =>
      all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.innerText),
    );
    expect(cut, tab).toEqual([]);
  }
});

test("a link opens at the section that it was shared from, below what is pinned", async ({ app, browser }) => {
  await app.page.getByLabel("Sections").getByText("Thermal").click();
  const other = await new App(await browser.newPage({ viewport: app.page.viewportSize() }), await app.link()).open();
  for (const { page } of [app, other]) {
    const gap = () =>
      page.evaluate(() => {
        const [card, links] = ["#thermal", ".jumps"].map((each) =>
          document.querySelector(each).getBoundingClientRect(),
        );
        return card.top >= links.bottom && card.top < links.bottom + 30;
      });
    await expect.poll(gap).toBe(true);
    expect(page.url()).toBe(`${app.url}#thermal`);
  }
  await app.page.goto(`${app.url}#firmware`);
  await expect(app.page.locator("#preview")).toBeVisible();
});

test("the schematic leads, and passes fold into one line under any finding", async ({ app }) => {
  await expect(app.output.locator(".card").first().locator(".schematic")).toContainText(["698 Ω"]);
  await expect(app.page.locator(".check:visible")).toHaveCount(0);
  await app.example("Too hot");
  await expect(app.page.locator(".check:visible").first()).toContainText("Junction temperature");
  await expect(app.page.locator(".check.pass:visible")).toHaveCount(0);
  await app.page.getByText(/other checks pass/).click();
  await expect(app.page.locator("[data-check=headroom]")).toBeVisible();
});

test("symbols have real subscripts, and numbers hold on to their units", async ({ app }) => {
  await app.example("Too hot");
  await app.unfold();
  for (const tab of ["Results", "Board", "Compare", "Registers", "Part", "Report"]) {
    await app.tab(tab);
    const texts = await app.page.locator("main, #report .report").allInnerTexts();
    expect(texts.join().match(/\b[IPRTV]_[A-Za-z]+/g), tab).toBeNull();
  }
  await expect(app.summary.locator("dt sub").first()).toHaveText("ext");
  expect(await app.value("Current").innerText()).toMatch(/\d\u00a0mA/);
});

test("the notice of what a new part cleared goes with an undo", async ({ app }) => {
  await app.choose("Package", "GP");
  await app.choose("Part", "TLC5916");
  await expect(app.message).toContainText("Cleared for TLC5916: Package");
  await app.press("Undo");
  await expect(app.message).toBeEmpty();
  await expect(app.field("Package")).toHaveValue("GP");
});

test("the register editor gives a threshold in volts for each mode", async ({ app }) => {
  await app.tab("Registers");
  await app.type("Word", "0xF16B");
  // 0.73 × 5 V, and 0.4 V more in-message.
  await expect(app.output).toContainText("3.65 V in compulsory detection. In-message detection raises it to 4.05 V");
});

test("Compare groups packages, folds what does not suit, sorts and filters", async ({ app }) => {
  await app.tab("Compare");
  const table = app.page.locator("#alternatives table").first();
  const column = (number) => table.locator(`tbody td:nth-child(${number}) > span`);
  const parts = await column(1).allTextContents();
  expect(parts[0]).toBe("MBI5039");
  expect(parts).toEqual([...new Set(parts)]);
  expect(parts).not.toContain("BL8582");
  await app.page.getByText("over twice as many chips").click();
  await expect(app.page.locator("#alternatives details").first()).toContainText("BL8582");

  const junctions = async () => (await column(6).allTextContents()).map(parseFloat);
  await app.press("T_J");
  const rising = await junctions();
  expect(rising).toEqual(rising.toSorted((a, b) => a - b));
  await app.press("T_J");
  const falling = await junctions();
  expect(falling).toEqual(falling.toSorted((a, b) => b - a));
  expect(falling[0]).toBeGreaterThan(falling.at(-1));

  await app.type("Filter", "mbi5039");
  await app.press("Other packages of MBI5039");
  await expect(column(1)).toHaveText(["MBI5039", "MBI5039", "MBI5039"]);
  await app.press("Use MBI5039 GP");
  await expect(app.field("Package")).toHaveValue("GP");
});

test("the report prints whole from the page, and its summary alone on one sheet", async ({ app, context }) => {
  await app.example("RGB sign");
  await app.tab("Report");
  const file = await context.newPage();
  await file.setContent((await app.download("Download report (HTML)")).toString());
  const pages = await pdfPages(file);
  expect(pages).toBeGreaterThan(3);
  expect(pages).toBeLessThanOrEqual(15);
  expect(Math.abs((await pdfPages(app.page)) - pages)).toBeLessThanOrEqual(1);
  await app.press("Summary page");
  await expect(app.page.locator("#report .chapter")).toHaveCount(0);
  expect(await pdfPages(app.page)).toBe(1);
});

test("each browser tab has its own draft of a part", async ({ app, context }) => {
  const other = await new App(await context.newPage(), app.url).open();
  const drafts = [
    [app, "first draft"],
    [other, "second draft"],
  ];
  for (const [tab, draft] of drafts) {
    await tab.tab("Part");
    await tab.page.getByText("Add or edit your own part").click();
    await tab.field("Part file").fill(draft);
  }
  for (const [tab, draft] of drafts) {
    await tab.page.reload();
    await expect(tab.field("Part file")).toHaveValue(draft);
  }
});

test("a panic stops the page, says so, and loses no work", async ({ page, site }) => {
  const app = await new App(page, site).open();
  await app.type("Target current", "33");
  // The library panics when the browser refuses it an observer, which the next tab asks for.
  await page.evaluate(() => (window.IntersectionObserver = undefined));
  await app.tab("Board");
  await expect(page.getByRole("alert")).toContainText("stopped on an internal error");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download the design").click()]);
  expect(Buffer.concat(await (await download.createReadStream()).toArray()).toString()).toContain('"33 mA"');
  await page.getByText("Reload and go on").click();
  await expect(app.field("Target current")).toHaveValue("33");
  await app.open(`${site}?start=fresh`);
  await expect(app.field("Target current")).toHaveValue("20");
  await app.press("Open");
  await expect(page.locator("#designs ul")).toContainText("33 mA");
});
