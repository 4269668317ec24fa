// Packs the built page in a folder into one HTML file, which needs no server and no network.
import { readFileSync, writeFileSync } from "node:fs";
import { built } from "./built.mjs";

const [folder, output] = process.argv.slice(2);
const { page, script, wasm } = built(folder);

// A page on disk may not load a module or a binary from a file beside it, but may from a data URL.
const loader = `<script type="module">
import init from "data:text/javascript;base64,${readFileSync(script, "base64")}";
init({ module_or_path: Uint8Array.from(atob("${readFileSync(wasm, "base64")}"), (c) => c.charCodeAt(0)) });
</script>`;

const html = readFileSync(page, "utf8")
  .replace(/<link\b[^>]*\brel="?(?:module)?preload\b[^>]*>/g, "")
  .replace(/<script\b[^>]*>.*?<\/script>/s, () => loader);
writeFileSync(output, html);
