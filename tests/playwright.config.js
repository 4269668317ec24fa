import { defineConfig } from "@playwright/test";
import { launchOptions } from "./page/chromium.js";

export default defineConfig({
  testDir: "page",
  outputDir: "../target/page-tests",
  reporter: "list",
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 10_000 },
  forbidOnly: true,
  use: { launchOptions, viewport: { width: 1440, height: 900 } },
});
