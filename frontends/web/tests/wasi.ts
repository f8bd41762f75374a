// Runs a WASI program.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const options = { version: "preview1", returnOnExit: true };
const wasi = new WASI(options);
const module = await WebAssembly.compile(readFileSync(process.argv[2] ?? ""));
const imports = { wasi_snapshot_preview1: wasi.wasiImport };

process.exitCode = wasi.start(await WebAssembly.instantiate(module, imports));
