// What run.sh provides, and the native programs that the web build is compared with.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const MAX_OUTPUT = 1 << 28;

export function setting(name: string): string {
  const value = process.env[`DOTGLASS_${name}`];
  if (value === undefined) throw new Error("start the tests with run.sh");
  return value;
}

export function inCheckout(path: string): string {
  return join(setting("ROOT"), path);
}

export function run(program: string, ...options: string[]): Buffer {
  return execFileSync(program, options, { stdio: "pipe", maxBuffer: MAX_OUTPUT });
}

export function dotglass(...options: string[]): string {
  return run(join(setting("NATIVE"), "dotglass"), ...options).toString();
}

/** Throws unless the two PNG files have the same pixels. */
export function assertSamePng(actual: string, expected: string): void {
  run(join(setting("NATIVE"), "tests/programs/tool-same_picture"), actual, expected);
}

/** A file of the installed package, and those that load with it. */
export function staticFiles(name: string): Buffer[] {
  const text = readFileSync(`node_modules/dotglass/${name}`);
  const imported = [...text.toString().matchAll(/from "\.\/([^"]+)"/g)];
  return [text, ...imported.flatMap(([, each = ""]) => staticFiles(each))];
}

export function gzippedSize(files: readonly Buffer[]): number {
  return files.reduce((sum, file) => sum + gzipSync(file).length, 0);
}
