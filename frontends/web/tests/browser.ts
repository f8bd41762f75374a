// Chromium, and a static server on this machine for it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { test } from "node:test";

import { type BrowserContextOptions, chromium, type Page } from "playwright-core";

import { setting } from "./support.js";

const TIMEOUT_MS = 120_000;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The site is in a folder of the server, as it is on most hosts. */
function fileAt(url: string): string {
  const { pathname } = new URL(url, "http://localhost");
  const folder = pathname.startsWith("/site/") ? setting("WEB") : ".";
  return join(folder, pathname.replace(/\/$/, "/index.html"));
}

const server = createServer((request, response) => {
  const file = fileAt(request.url ?? "");
  readFile(file).then(
    (body) =>
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(body),
    () => response.writeHead(404).end(),
  );
});
await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening).unref());

export const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

export const browser = await chromium.launch({
  executablePath: setting("CHROMIUM"),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
});

/** It also fails on any message in the console, and on any request but for the page's own files. */
export async function pageTest(
  name: string,
  body: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
): Promise<void> {
  await test(name, async () => {
    const context = await browser.newContext(options);
    const page = await context.newPage();
    const complaints: string[] = [];
    context.setDefaultTimeout(TIMEOUT_MS);
    context.on("console", (message) => complaints.push(message.text()));
    context.on("weberror", (error) => complaints.push(error.error().message));
    context.on("request", (request) => {
      const isOwn = [origin, "blob:", "file:"].some((start) => request.url().startsWith(start));
      if (!isOwn || request.method() !== "GET" || request.url().includes("?"))
        complaints.push(request.url());
    });

    try {
      await body(page);
      assert.deepEqual(complaints, []);
    } finally {
      await context.close();
    }
  });
}

/** Waits until the display tells a screen reader that text. */
export async function shows(page: Page, text: string | RegExp): Promise<void> {
  await page.getByRole("img", { name: text, exact: true }).waitFor();
}

/** The most that the page and its workers have held, as Linux counts it. */
export async function peakBytes(): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");

  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => /VmHWM:\s*(\d+) kB/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]);
  return Math.max(...peaks.map(Number)) * 1024;
}
