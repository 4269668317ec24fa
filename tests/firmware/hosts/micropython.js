// Runs host.py, or the file that is named, in MicroPython, with a way to talk to the bench.
import { Buffer } from "node:buffer";
import { readFileSync, readSync, writeFileSync } from "node:fs";
import { URL } from "node:url";
import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript/micropython.mjs";

const buffer = Buffer.alloc(1 << 20);

// The bench sends one line and then waits. An empty result means that it has gone.
function receive() {
  let length = 0;
  do {
    const count = readSync(0, buffer, length, buffer.length - length);
    if (count === 0) return "";
    length += count;
  } while (buffer[length - 1] !== 10);
  return buffer.toString("utf8", 0, length - 1);
}

const python = await loadMicroPython({ heapsize: 64 << 20 });
python.registerJsModule("bench", { receive, send: (text) => writeFileSync(1, text) });
python.runPython(readFileSync(globalThis.process.argv[2] ?? new URL("host.py", import.meta.url), "utf8"));
