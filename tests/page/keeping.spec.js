import { App, expect, read, test } from "./app.js";

/** The format of the designs that the page writes. */
const FORMAT = 2;

const savedNames = async (app) => {
  await app.press("Open");
  const names = app.page.locator("#designs ul").locator("li > button:first-child");
  await names.first().waitFor();
  const texts = await names.allTextContents();
  await app.page.keyboard.press("Escape");
  return texts;
};

test("half-typed and failing designs survive a reload", async ({ app }) => {
  await app.type("Target current", "200");
  await app.page.reload();
  await expect(app.verdict).toContainText("Fails: Current range");
  await app.type("V_LED", "4.7..");
  await app.page.reload();
  await expect(app.field("V_LED")).toHaveValue("4.7..");
  await expect(app.summary).toContainText("lacks one end");
});

test("the last keystroke is kept when the design or the page is left before the typing pauses", async ({ app }) => {
  await app.type("Design name", "Other");
  const link = await app.link();
  await app.example("Green sign");
  const typeThen = (keys, leave) =>
    app.field("Target current").evaluate(
      (field, { keys, leave }) => {
        for (const value of keys) Object.assign(field, { value }).dispatchEvent(new Event("input"));
        if (leave.startsWith("http")) history.replaceState(null, "", leave);
        dispatchEvent(new Event(leave.startsWith("http") ? "hashchange" : leave));
        return Object.values(localStorage).join();
      },
      { keys, leave },
    );
  for (const [index, event] of ["beforeunload", "pagehide", "visibilitychange", link].entries()) {
    expect(await typeThen(["3", `3${index}`], event), event).toContain(`"current":"3${index} mA"`);
  }
  await expect(app.field("Design name")).toHaveValue("Other");
  await app.type("Target current", "12.5");
  await expect.poll(() => app.page.evaluate(() => Object.values(localStorage).join())).toContain("12.5 mA");
});

test("undo and redo take a field's keystrokes together", async ({ app }) => {
  await app.type("Target current", "35.5");
  await app.type("V_LED", "6");
  for (const [keys, current] of [
    ["z", "35.5"],
    ["z", "20"],
    ["Shift+z", "35.5"],
  ]) {
    await app.page.keyboard.press(`ControlOrMeta+${keys}`);
    await expect(app.field("Target current")).toHaveValue(current);
    await expect(app.field("V_LED")).toHaveValue("4.9..5.1");
  }
  await app.press("Redo");
  await expect(app.field("V_LED")).toHaveValue("6");
});

test("a link or a file opens beside the present work", async ({ app }) => {
  await app.type("Design name", "Shared");
  const [link, file] = [await app.link(), await app.download("Save")];
  await app.type("Design name", "Mine");
  await app.page.goto(link);
  await expect(app.field("Design name")).toHaveValue("Shared");
  await app.type("Design name", "From the link");
  expect(app.page.url()).toBe(app.url);
  await app.openFile("saved.json", Buffer.from(`\ufeff${file}`, "utf16le"));
  await expect(app.field("Design name")).toHaveValue("Shared");
  expect(await savedNames(app)).toEqual(["Shared", "From the link", "Mine"]);
  await app.press("Open");
  app.page.once("dialog", (dialog) => dialog.accept());
  await app.press("Delete From the link");
  await app.press("Mine");
  await expect(app.field("Design name")).toHaveValue("Mine");
  expect(await savedNames(app)).toEqual(["Shared", "Mine"]);
});

test("a bad link or file changes nothing", async ({ app }) => {
  await app.type("Target current", "33");
  const files = [
    ["{", "not valid JSON"],
    ['{"format": 99}', "newer ledsink"],
    ['{"a": 1}', "not a ledsink design"],
    [" ".repeat(3 << 20), "1 MiB"],
  ];
  for (const [text, cause] of files) {
    await app.openFile("bad.json", Buffer.from(text));
    await expect(app.message).toContainText(cause);
  }
  await app.page.goto((await app.link()).slice(0, -9));
  await expect(app.message).toContainText("cut short");
  await expect(app.field("Target current")).toHaveValue("33");
});

test("a dropped file opens, and an unknown key in it can be removed", async ({ app }) => {
  await app.page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "sign.json"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    read("examples/green-sign.json").replace('"duty"', '"dutty"'),
  );
  await expect(app.summary).toContainText('did you mean "duty"?');
  await app.press("Remove it");
  await expect(app.value("Config word")).toHaveText("0x716B");
  await expect(app.field("V_LED")).toHaveValue("4.7..5.3");
});

test("two tabs do not overwrite each other", async ({ app, context }) => {
  await app.type("Target current", "25");
  const other = await new App(await context.newPage(), app.url).open();
  await expect(other.field("Target current")).toHaveValue("25");
  await other.type("Target current", "40");
  await app.type("Chips", "2");
  await expect(app.message).toContainText("Another tab changed this design");
  for (const [tab, current, chips] of [
    [app, "25", "2"],
    [other, "40", ""],
  ]) {
    await tab.page.reload();
    await expect(tab.field("Target current")).toHaveValue(current);
    await expect(tab.field("Chips")).toHaveValue(chips);
  }
});

const BROKEN_STORAGE = {
  full: () => {
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // The next, smaller piece may still fit.
      }
    }
  },
  blocked: () => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  },
};
for (const [name, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`storage that is ${name} gets a message, and work goes on`, async ({ app }) => {
    await app.page.addInitScript(breakStorage);
    await app.page.reload();
    await app.type("Target current", "30");
    await app.type("Design name", "Unsaved");
    await expect(app.message).toContainText("storage is full or blocked");
    await expect(app.value("R_ext")).toHaveText("464 Ω");
    await app.example("Green sign");
    await app.press("Open");
    await app.press("Unsaved");
    await expect(app.field("Target current")).toHaveValue("30");
  });
}

const store = async (app, record) => {
  await app.page.evaluate((text) => {
    localStorage.setItem("ledsink.design.1-1", text);
    localStorage.setItem("ledsink.current", "ledsink.design.1-1");
  }, record);
  await app.page.reload();
};

for (const [record, cause] of [
  ['{"storage":1,"des', "damaged"],
  ['{"storage":2}', "newer ledsink"],
]) {
  test(`a stored design that cannot be read (${cause}) is reported and left alone`, async ({ app }) => {
    await store(app, record);
    await expect(app.message).toContainText(cause);
    await app.type("Target current", "30");
    await expect(app.value("R_ext")).toHaveText("464 Ω");
    expect(await app.page.evaluate(() => localStorage.getItem("ledsink.design.1-1"))).toBe(record);
  });
}

test("format 1 opens whole from storage, a link and a file", async ({ app }) => {
  await store(app, read("tests/frozen/v1/storage.json"));
  await expect(app.field("V_LED")).toHaveValue("4.7..");
  const design = read("tests/frozen/v1/design.json");
  await app.page.goto(app.url + read("tests/frozen/v1/link.txt").trim());
  await expect(await app.values("R_ext")).toHaveText(["680 Ω", "1 kΩ", "910 Ω"]);
  await app.unfold();
  await expect(app.field("Measured current of each chip")).toHaveValue("21 20.5");
  await expect(app.field("Channel tolerance")).toHaveValue("3");
  expect(JSON.parse(await app.download("Save"))).toEqual({ ...JSON.parse(design), format: FORMAT });
  await app.example("First design");
  await app.openFile("design.json", Buffer.from(design));
  await expect(app.field("Design name")).toHaveValue("Every key of format 1");
});

test("format 2 opens whole from storage, a link and a file, and each of its keys has a field", async ({ app }) => {
  await store(app, read("tests/frozen/v2/storage.json"));
  await app.unfold();
  await expect(app.field("Board size")).toHaveValue("160 x");
  await expect(app.field("R_ext")).toHaveValue("619 + 82.5");
  await app.type("Board size", "160 x 80");
  await expect(app.summary).toContainText("with the example's LEDs");

  const text = read("tests/frozen/v2/design.json");
  const design = JSON.parse(text);
  await app.page.goto(app.url + read("tests/frozen/v2/link.txt").trim());
  await expect(app.field("Design name")).toHaveValue(design.name);
  await expect(app.summary).toHaveClass("current");
  expect(JSON.parse(await app.download("Save"))).toEqual(design);

  await app.tab("Board");
  const fields = [];
  for (const index of design.drivers.keys()) {
    await app.page.locator("#inputs .segments button").nth(index).click();
    fields.push(...(await app.page.locator("main :is(input, select)").evaluateAll((all) => all.map(({ id }) => id))));
  }
  const lacking = (value, path) => {
    if (fields.includes(path) || ["format", "parts"].includes(path)) return [];
    if (typeof value !== "object") return [path];
    const step = (key) => (Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key);
    return Object.entries(value).flatMap(([key, inner]) => lacking(inner, step(key)));
  };
  expect(lacking(design, "")).toEqual([]);

  await app.example("First design");
  await app.openFile("design.json", Buffer.from(text));
  await expect(app.field("Design name")).toHaveValue(design.name);
});
