// Opening the page in a real browser, and working it as a user would.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import puppeteer from "puppeteer-core";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGE = pathToFileURL(process.env.CASTELJAU_PAGE ?? `${ROOT}/target/web/casteljau.html`).href;
export const IS_FIREFOX = process.env.BROWSER === "firefox";

export const DESKTOP = { width: 1280, height: 720 };
export const PHONE = { width: 390, height: 664, deviceScaleFactor: 3, hasTouch: true, isMobile: true };
export const TABLET = { width: 820, height: 1100, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "casteljau-web-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

const which = (name) => execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();

export function launch(...flags) {
  if (IS_FIREFOX) {
    const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": scratch };
    return puppeteer.launch({ browser: "firefox", executablePath: which("firefox-esr"), extraPrefsFirefox });
  }
  const args = ["--disable-gpu", "--disable-quic", "--disable-component-update", ...flags];
  if (process.getuid() === 0) {
    args.push("--no-sandbox");
  }
  return puppeteer.launch({ executablePath: which("chromium"), args });
}

/** Writes a file to open, and returns its path. */
export function write(name, contents) {
  fs.writeFileSync(path.join(scratch, name), contents);
  return path.join(scratch, name);
}

/** What the desktop program exports with these options. */
export function exported(options) {
  const out = path.join(scratch, "exported.png");
  execFileSync(`${ROOT}/target/debug/casteljau`, ["export", "--config", write("none.toml", ""), ...options.split(" "), "-o", out]);
  return PNG.sync.read(fs.readFileSync(out));
}

/** The fraction of the pixels that differ by more than rounding. */
export function difference(a, b) {
  if (a.width !== b.width || a.height !== b.height) {
    return 1;
  }
  return a.data.filter((byte, index) => Math.abs(byte - b.data[index]) > 2).length / a.data.length;
}

export async function until(what, check) {
  for (let tries = 0; tries < 400; tries++) {
    const found = await check();
    if (found) {
      return found;
    }
    await sleep(50);
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** A tab with storage of its own. */
export class Tab {
  errors = [];
  requests = [];

  static async open(browser, address, viewport = DESKTOP, prepare = async () => {}) {
    const tab = new Tab();
    const downloads = IS_FIREFOX ? {} : { downloadBehavior: { policy: "allow", downloadPath: scratch } };
    tab.context = await browser.createBrowserContext(downloads);
    tab.page = tab.frame = await tab.context.newPage();
    tab.page.on("pageerror", (error) => tab.errors.push(error.message));
    tab.page.on("request", (request) => tab.requests.push(request.url()));
    await tab.page.setViewport(viewport);
    await prepare(tab.page);
    await tab.page.goto(address.startsWith("#") ? PAGE + address : address);
    if (await tab.page.$("iframe")) {
      tab.frame = await (await tab.page.$("iframe")).contentFrame();
    }
    await tab.started();
    return tab;
  }

  async started(times = 1) {
    await until("the first frame", () => this.frame.evaluate((times) => performance.getEntriesByName("first frame").length >= times, times));
    await this.settle();
  }

  async reload() {
    // In Firefox a newer tab hides this one, which then rests.
    await this.page.bringToFront();
    await this.page.reload();
    await this.started();
  }

  async settle() {
    await this.frame.evaluate(async () => {
      for (let frames = 0; frames < 3; frames++) {
        await new Promise(requestAnimationFrame);
      }
    });
  }

  text(id) {
    return this.frame.$eval(`#${id}`, (element) => element.textContent);
  }

  async pixels() {
    await this.settle();
    const address = await this.frame.$eval("canvas", (canvas) => canvas.toDataURL());
    return PNG.sync.read(Buffer.from(address.split(",")[1], "base64"));
  }

  /** The middle of a control that is drawn on the canvas. */
  async control(name) {
    const element = await until(name, () => this.frame.$(`#controls [aria-label="${name}"]`));
    const { x, y, width, height } = await element.boundingBox();
    return [x + width / 2, y + height / 2];
  }

  async click(name) {
    await this.page.mouse.click(...(await this.control(name)));
  }

  async tap(name) {
    await this.page.touchscreen.tap(...(await this.control(name)));
  }

  async choose(words) {
    await this.frame.click("#open-menu");
    await this.frame.click(`#menu ::-p-text(${words})`);
  }

  async press(...chords) {
    for (const chord of chords) {
      const keys = chord.split("+");
      for (const key of keys) {
        await this.page.keyboard.down(key);
      }
      for (const key of keys.reverse()) {
        await this.page.keyboard.up(key);
      }
    }
  }

  async copyLink() {
    await this.choose("Copy link");
    const link = await this.frame.$eval("#link", (input) => input.value);
    await this.frame.click("#link-dialog button");
    return link;
  }

  async openFiles(...paths) {
    await (await this.frame.$("#chooser")).uploadFile(...paths);
  }

  async notice(pattern) {
    await until(`a notice like ${pattern}`, async () => pattern.test(await this.text("notice")));
  }

  /** Waits for a download, and returns its path. */
  async downloaded(name) {
    const file = path.join(scratch, name);
    await until(name, () => fs.existsSync(file) && fs.statSync(file).size > 0 && !fs.readdirSync(scratch).some((other) => /\.(part|crdownload)$/.test(other)));
    return file;
  }
}
