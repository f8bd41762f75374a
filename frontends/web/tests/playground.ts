// The playground, as a user handles it.
import type { Page } from "playwright-core";

import { origin } from "./browser.js";

export async function settled(page: Page): Promise<void> {
  await page.locator("body[aria-busy=false]").waitFor();
}

export async function open(page: Page, url = `${origin}/site/`): Promise<void> {
  await page.goto(url);
  await settled(page);
}

export async function pick(page: Page, menu: string, label: string): Promise<void> {
  await page.getByRole("combobox", { name: menu, exact: true }).selectOption({ label });
}

export async function press(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole("button", { name }).click();
}

export async function write(page: Page, script: string): Promise<void> {
  await page.getByRole("textbox", { name: "Script" }).fill(script);
}

export async function drop(page: Page, name: string, content: string | Uint8Array): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(content)] },
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export async function says(page: Page, text: string | RegExp): Promise<void> {
  await page.locator("#verdict").getByText(text).first().waitFor();
}
