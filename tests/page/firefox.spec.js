// The main flows in Firefox. Playwright drives only its own patched build, so Puppeteer drives the system's.
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { overflowing, path, read } from "./app.js";
import { onPath } from "./chromium.js";
import { serve } from "./server.js";

let browser, site, page, trouble;

test.describe.configure({ mode: "default" });

test.beforeAll(async () => {
  site = await serve(path("dist"));
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr"),
    timeout: 100_000,
  });
});

test.afterAll(async () => {
  await browser?.close();
  site?.close();
});

test.beforeEach(async () => {
  trouble = [];
  page = await (await browser.createBrowserContext()).newPage();
  page.on("pageerror", (error) => trouble.push(error.message));
  await page.setViewport({ width: 1440, height: 900 });
  await open(site.url);
});

test.afterEach(async () => {
  await page.browserContext().close();
  expect(trouble).toEqual([]);
});

async function open(url) {
  await page.goto(url);
  await page.waitForSelector("#summary");
}

const text = (selector) =>
  page.$eval(selector, (element) => (element.shadowRoot ?? element).textContent.replace(/\s+/g, " "));
const shows = (selector, words) => expect.poll(() => text(selector).catch(() => "")).toContain(words);
const press = (name, within = "") => page.locator(`${within} button::-p-text(${JSON.stringify(name)})`).click();

async function type(id, keys) {
  await page.$eval(`[id="${id}"]`, (field) => (field.focus(), field.select()));
  await page.keyboard.type(keys);
}

test("Firefox: size the resistor, with its schematic and charts", async () => {
  await type("drivers[0].current", "30");
  // 0.61 V × 23 / 30 mA is 467.7 Ω.
  await shows("#summary", "464 Ω");
  await shows("#schematic", "464 Ω");
  const painted = (canvases) =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.some((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 60);
    });
  await expect.poll(async () => new Set(await page.$$eval("canvas", painted))).toEqual(new Set([true]));
  await press("Undo");
  await shows("#summary", "698 Ω");
});

test("Firefox: a failing design is corrected with one click", async () => {
  await press("Examples");
  await press("Too hot");
  await shows("#verdict", "Fails: Junction temperature");
  await page.locator(".fixes button").click();
  await shows("#verdict", "Passes");
});

test("Firefox: every tab fills, and none overflows a phone", async () => {
  await page.setViewport({ width: 390, height: 844 });
  const tabs = [
    ["Results", "#thermal", "Max duty"],
    ["Board", "#output", "Efficiency"],
    ["Compare", "#alternatives", "TLC5926"],
    ["Firmware", "#preview", "main_init"],
    ["Registers", "#output", "Check bits"],
    ["Part", "#output", "Macroblock"],
    ["Report", "#report", "LED driver design report"],
  ];
  for (const [tab, selector, words] of tabs) {
    await press(tab, ".tabs");
    await shows(selector, words);
    expect(await page.evaluate(overflowing), tab).toEqual([]);
  }
});

test("Firefox: work survives a reload, and old and new links open", async () => {
  await type("name", "Kept");
  await open(site.url);
  await expect.poll(() => page.title()).toContain("Kept");
  await press("Share");
  const link = await (await page.waitForSelector("#message input")).evaluate((input) => input.value);
  for (const [address, name] of [
    [site.url + read("tests/frozen/v1/link.txt").trim(), "Every key of format 1"],
    [link, "Kept"],
  ]) {
    await page.goto("about:blank");
    await open(address);
    await expect.poll(() => page.title()).toContain(name);
  }
});

test("Firefox: the single file works from disk", async () => {
  await open(pathToFileURL(path("target/ledsink.html")).href);
  await type("drivers[0].current", "30");
  await shows("#summary", "464 Ω");
});
