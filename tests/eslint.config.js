import js from "@eslint/js";
import globals from "globals";

// Tests and benchmarks run in Node and hand functions to the browser.
export default [js.configs.recommended, { languageOptions: { globals: { ...globals.node, ...globals.browser } } }];
