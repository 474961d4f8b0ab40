// The page in a real browser, from a file: address. BROWSER=firefox tries that in place of Chromium.

import assert from "node:assert/strict";
import fs from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { DESKTOP, IS_FIREFOX, PAGE, PHONE, TABLET, Tab, difference, exported, launch, until, write } from "./browser.js";

const EXERCISE = "#teach&points=0,0+0,8+8,8+8,0&y-up&t=1/3";
const LESSON = `format = 1
title = "</script><script>window.ran = 1</script>"
[[step]]
caption = "<img src=x onerror='window.ran = 1'></script><!-- 曲線"
points = [[0, 0], [4, 9], [9, 0]]
[[step]]
caption = "Second"
`;
const CHROMIUM_ONLY = { skip: IS_FIREFOX && "Firefox cannot be told to emulate this" };

let browser;
let tabs = [];
before(async () => (browser = await launch("--disable-3d-apis")));
after(() => browser.close());
afterEach(async () => {
  const opened = tabs;
  tabs = [];
  for (const tab of opened) {
    await tab.context.close();
  }
  for (const tab of opened) {
    assert.deepEqual(tab.errors, []);
    assert.deepEqual(tab.requests.filter((address) => !/^(file|data|blob):/.test(address)), []);
  }
});

async function open(...options) {
  tabs.push(await Tab.open(browser, ...options));
  return tabs.at(-1);
}

/** Where P1 is, found by the ring that choosing it draws. It is left chosen. */
async function secondPoint(tab) {
  await tab.frame.focus("canvas");
  await tab.press("Tab");
  const before = await tab.pixels();
  await tab.press("Tab");
  const { data, width } = await tab.pixels();
  const first = data.findIndex((byte, index) => byte !== before.data[index]) >> 2;
  const ratio = await tab.frame.evaluate(() => devicePixelRatio);
  return [(first % width) / ratio + 3, Math.floor(first / width) / ratio + 12];
}

async function drag(tab, [x, y], [right, down]) {
  await tab.page.mouse.move(x, y);
  await tab.page.mouse.down();
  await tab.page.mouse.move(x + right, y + down, { steps: 4 });
  await tab.page.mouse.up();
}

/** Types a point in place of P1, and leaves nothing chosen or pointed at. */
async function edit(tab, text) {
  await tab.frame.focus("canvas");
  await tab.press("Tab", "Tab", "Enter");
  await tab.page.keyboard.type(`${text}\n`);
  await tab.press("Escape");
}

async function countFrames(tab) {
  await tab.page.evaluate(() => {
    const request = (window.ownRequest ??= requestAnimationFrame);
    window.frameCount = 0;
    window.requestAnimationFrame = (callback) => request((now) => (window.frameCount++, callback(now)));
  });
  await sleep(500);
  return tab.page.evaluate(() => window.frameCount);
}

test("a frame is the exported picture, with no WebGL and at any pixel ratio", async () => {
  for (const [deviceScaleFactor, size] of [[1, "800x450"], [1.5, "1200x675"], [2, "1600x900"]]) {
    const tab = await open("#seed=7&time=21&paused", { width: 800, height: 450, deviceScaleFactor });
    assert.ok(difference(await tab.pixels(), exported(`--seed 7 --time 21 --size ${size}`)) < 1e-4, size);
  }
});

test("it follows the window's size, and paints again after losing its pixels", async () => {
  const tab = await open("#seed=3&time=5&paused&theme=ember");
  await tab.page.setViewport({ width: 640, height: 480 });
  const expected = exported("--seed 3 --time 5 --theme ember --size 640x480");
  await until("the new size", async () => difference(await tab.pixels(), expected) < 1e-4);
  await tab.frame.$eval("canvas", (canvas) => {
    canvas.getContext("2d").reset();
    canvas.dispatchEvent(new Event("contextrestored"));
  });
  assert.ok(difference(await tab.pixels(), expected) < 1e-4);
});

test("the show plays, rests when paused, goes fullscreen and leads to the lessons", async () => {
  const tab = await open(PAGE);
  assert.ok((await countFrames(tab)) > 0);
  await tab.press("f");
  await until("fullscreen", () => tab.page.evaluate(() => !!document.fullscreenElement));
  await tab.press("f");
  await until("the window again", () => tab.page.evaluate(() => !document.fullscreenElement));
  await tab.frame.click("#lessons");
  await tab.click("Working it by hand");
  assert.match(await tab.text("caption"), /^Step 1 of 5\. What does the first round give/);
  await until("rest", async () => (await countFrames(tab)) === 0);
});

test("it opens with its name, and a line that leads to the lessons", async () => {
  const tab = await open(PAGE);
  assert.match(await tab.text("intro"), /casteljau\s+Bézier curves/);
  await tab.frame.click("#learn");
  await tab.control("Working it by hand");
});

test("the bar comes with the mouse, and the panel's choices outlast a reload", async () => {
  const tab = await open("#seed=7&time=21&paused");
  const bare = exported("--seed 7 --time 21 --size 1280x720");
  await tab.page.mouse.move(500, 500);
  await tab.page.mouse.move(927, 680, { steps: 3 });
  await until("the bar", async () => difference(await tab.pixels(), bare) > 0.01);
  await tab.page.mouse.click(927, 680);
  await tab.click("Ember");
  await tab.frame.focus('[aria-label="Glow"]');
  await tab.press("Enter");
  await tab.click("Close the settings");
  const chosen = exported("--seed 7 --time 21 --size 1280x720 --theme ember --style glow");
  await until("the bare show", async () => difference(await tab.pixels(), chosen) < 1e-4);
  await tab.reload();
  assert.ok(difference(await tab.pixels(), chosen) < 1e-4);
});

test("#saver is the bare show, with no buttons and no pointer", async () => {
  const tab = await open("#saver&seed=7&time=21&paused");
  await tab.page.mouse.move(640, 680, { steps: 3 });
  await tab.page.mouse.click(640, 680, { count: 2 });
  await tab.press("t");
  await sleep(300);
  const seen = PNG.sync.read(Buffer.from(await tab.page.screenshot()));
  assert.ok(difference(seen, exported("--seed 7 --time 21 --size 1280x720")) < 1e-4);
  assert.equal(await tab.frame.$eval("canvas", (canvas) => getComputedStyle(canvas).cursor), "none");
});

test("the clock is the exported one, and otherwise shows the browser's local time", CHROMIUM_ONLY, async () => {
  const fixed = await open("#scenes=clock&seed=1&now=20:36&hours=24&time=7&paused");
  assert.ok(difference(await fixed.pixels(), exported("--scenes clock --seed 1 --now 20:36 --hours 24 --time 7 --size 1280x720")) < 1e-4);
  const inKathmandu = async (page) => {
    await page.emulateTimezone("Asia/Kathmandu");
    // 15:06:07 in Greenwich.
    await page.evaluateOnNewDocument(() => (Date.prototype.getTime = () => (15 * 60 + 6) * 60_000 + 7000));
  };
  const real = await open("#scenes=clock&seed=1&time=0&paused", DESKTOP, inKathmandu);
  assert.ok(difference(await real.pixels(), exported("--scenes clock --seed 1 --now 20:51:07 --hours 12 --time 0 --size 1280x720")) < 1e-4);
});

test("it starts in a browser whose language has a POSIX name", async () => {
  const expected = exported("--seed 1 --size 1280x720");
  for (const language of ["C", "en-US@posix"]) {
    const speak = (page) => page.evaluateOnNewDocument((value) => Object.defineProperty(navigator, "language", { value }), language);
    const tab = await open("#seed=1&paused", DESKTOP, speak);
    assert.ok(difference(await tab.pixels(), expected) < 1e-4, language);
  }
});

test("it rests in a hidden tab", CHROMIUM_ONLY, async () => {
  const tab = await open(PAGE);
  await (await tab.context.newPage()).bringToFront();
  await until("the tab to hide", () => tab.page.evaluate(() => document.hidden));
  await until("rest", async () => (await countFrames(tab)) === 0);
});

test("for reduced motion it starts paused, on a picture", CHROMIUM_ONLY, async () => {
  const reduce = (page) => page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
  const tab = await open("#seed=7", DESKTOP, reduce);
  assert.equal(await tab.text("pause"), "Play");
  assert.equal(difference(await tab.pixels(), await (await open("#seed=7&paused")).pixels()), 0);
});

test("a point is dragged by mouse, and is spoken", async () => {
  const tab = await open(EXERCISE);
  await tab.press("r");
  const from = await secondPoint(tab);
  assert.equal(await tab.text("selection"), "P1 at (0, 8)");
  await drag(tab, from, [100, 100]);
  assert.match(await tab.text("selection"), /^P1 at \([1-3](\.5)?, [5-7](\.5)?\)$/);
  const tree = JSON.stringify(IS_FIREFOX ? await tab.text("caption") : await tab.page.accessibility.snapshot());
  assert.match(tree, /Cubic: three rounds/);
});

for (const [name, viewport] of Object.entries({ phone: PHONE, tablet: TABLET })) {
  test(`on a ${name} a point is dragged, typed and removed by touch`, CHROMIUM_ONLY, async () => {
    const tab = await open(EXERCISE, viewport);
    const [x, y] = await secondPoint(tab);
    await tab.press("Escape");
    const { touchscreen } = tab.page;
    await touchscreen.touchStart(x + 12, y + 8);
    await touchscreen.touchMove(x + 40, y + 40);
    await touchscreen.touchMove(x + 72, y + 68);
    await touchscreen.touchEnd();
    await tab.settle();
    assert.match(await tab.text("selection"), /^P1 at \([0-4]\.?\d*, [4-7]\.?\d*\)$/);
    await touchscreen.tap(x + 60, y + 60);
    assert.equal(await tab.frame.evaluate(() => document.activeElement.id), "field");
    // As a keyboard on the screen does it, with no keys.
    await tab.page.keyboard.sendCharacter("1/2, 7");
    await tab.tap("OK");
    assert.equal(await tab.text("selection"), "P1 at (1/2, 7)");
    if (name === "phone") await tab.tap("Tools");
    await tab.tap("− Point");
    assert.match(await tab.text("caption"), /^Quadratic/);
  });
}

test("two fingers zoom the graph paper", CHROMIUM_ONLY, async () => {
  const tab = await open("#lesson=by-hand", TABLET);
  const fitted = await tab.pixels();
  const first = await tab.page.touchscreen.touchStart(400, 400);
  const second = await tab.page.touchscreen.touchStart(450, 400);
  await second.move(550, 400);
  await second.end();
  await first.end();
  assert.ok(difference(await tab.pixels(), fitted) > 0.01);
  await tab.tap("Fit");
  assert.equal(difference(await tab.pixels(), fitted), 0);
});

test("the keyboard reaches every control, and the browser keeps its own keys", async () => {
  const tab = await open("#lesson=knots&step=3");
  const focused = () => tab.frame.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id);
  const reach = (name) => until(name, async () => (await tab.press("Tab"), (await focused()) === name));
  await reach("Knot 1");
  await tab.press("ArrowRight");
  assert.equal(await tab.frame.evaluate(() => document.activeElement.ariaValueNow), "27");
  await reach("Next step");
  await tab.press("Enter");
  assert.match(await tab.text("caption"), /^Step 4/);
  assert.equal(await focused(), "Next step");
  await reach("open-menu");
  await tab.frame.focus('[aria-label="− Layer"]');
  await tab.press(...Array(3).fill("Enter"));
  assert.equal(await focused(), "Bézier curves");

  const prevented = await tab.frame.$eval("canvas", (canvas) => {
    const withCtrl = ["l", "r", "t", "f", "p", "s", "+", "-", "0", "Tab", "PageDown"].map((key) => ({ key, ctrlKey: true }));
    const others = [{ key: "F5" }, { key: "F11" }, { key: "F12" }, { key: "ArrowLeft", altKey: true }, { key: "[", metaKey: true }, { key: "z", ctrlKey: true }];
    const isPrevented = (init) => !canvas.dispatchEvent(new KeyboardEvent("keydown", { ...init, bubbles: true, cancelable: true }));
    return [...withCtrl, ...others].filter(isPrevented).map(({ key }) => key);
  });
  assert.deepEqual(prevented, ["z"]);
});

test("a link and a reload bring back the same state", async () => {
  const tab = await open("#lesson=by-hand&step=2");
  assert.equal(await tab.copyLink(), `${PAGE}#link=1&lesson=by-hand&step=2`);
  await edit(tab, "1/2, 7");
  await tab.press("h");
  const edited = await tab.pixels();
  const other = await open(await tab.copyLink());
  assert.equal(difference(await other.pixels(), edited), 0);
  await tab.reload();
  assert.equal(difference(await tab.pixels(), edited), 0);
  await tab.page.evaluate(() => (location.hash = "lesson=lerp"));
  await tab.started(2);
  await tab.page.evaluate(() => history.back());
  await tab.started(3);
  assert.equal(difference(await tab.pixels(), edited), 0);
  await tab.click("Lessons");
  await tab.control("unsaved: Working it by hand");
});

/** Opens the page in a browser that holds what a release kept there. */
function openWithStorageOf(release, address) {
  const stored = JSON.parse(fs.readFileSync(new URL(`../stored/${release}/browser-storage.json`, import.meta.url), "utf8"));
  // The storage is filled before the page starts, as it is for a user who comes back.
  const restore = (stored, page) => {
    Object.assign(localStorage, stored.localStorage);
    for (const [key, link] of Object.entries(stored.sessionStorage)) {
      sessionStorage.setItem(key.replace("PAGE", page), link);
    }
    history.replaceState(stored.historyState, "");
  };
  return open(address, DESKTOP, (page) => page.evaluateOnNewDocument(restore, stored, PAGE));
}

test("what release 281ed91 kept in the browser opens whole", async () => {
  const tab = await openWithStorageOf("281ed91", "#lesson=by-hand");
  await secondPoint(tab);
  assert.equal(await tab.text("selection"), "P1 at (2, 8)");
  await tab.press("Escape", "PageUp", "PageUp");
  assert.match(await tab.text("selection"), /^Not quite/);
  await tab.press("PageUp");
  assert.match(await tab.text("selection"), /^✓ Right/);
  await tab.press("j");
  assert.equal(await tab.text("selection"), "Working it by hand, begun");
  await tab.control("unsaved: Working it by hand");
});

test("what release 37125fc kept in the browser opens whole", async () => {
  const tab = await openWithStorageOf("37125fc", "#lesson=by-hand&step=2");
  await secondPoint(tab);
  assert.equal(await tab.text("selection"), "P1 at (3, 5/2)");
  await tab.click("Lessons");
  await tab.control("unsaved: Working it by hand");
  await tab.click("Kept in the browser");
  await secondPoint(tab);
  assert.equal(await tab.text("selection"), "P1 at (1/2, 7)");
});

test("a link to the show holds its moment", async () => {
  const tab = await open("#degree=5&time=4");
  await tab.press("t", " ");
  const other = await open(await tab.copyLink());
  assert.ok(difference(await other.pixels(), await tab.pixels()) < 0.01);
});

test("a saved page opens on the teacher's lesson, whose text stays text", async () => {
  const tab = await open(PAGE);
  await tab.openFiles(write("<b onclick=a>mine.toml", LESSON));
  await until("the lesson", async () => (await tab.text("caption")).includes("</script><!-- 曲線"));
  await edit(tab, "3, 8");
  const edited = await tab.pixels();
  await tab.choose("Save as page");
  const saved = await open(pathToFileURL(await tab.downloaded("script-script-window-ran-1-script.html")).href);
  // All but Undo, which is greyed out.
  assert.ok(difference(await saved.pixels(), edited) < 1e-3);
  assert.equal(await saved.page.title(), "</script><script>window.ran = 1</script> – casteljau");
  await saved.press("PageDown");
  assert.equal(await saved.text("caption"), "Step 2 of 2. Second");
  for (const { page } of [tab, saved]) {
    assert.equal(await page.evaluate(() => "ran" in window || document.images.length > 0), false);
  }
});

test("drawings open by drop, and a lesson and a picture are saved", async () => {
  const tab = await open("#teach");
  await tab.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4" cy="4" r="3"/></svg>'], "a.svg"));
    dispatchEvent(Object.defineProperty(new Event("drop"), "dataTransfer", { value: dataTransfer }));
  });
  await until("the circle", async () => /^Curve \d of 4/.test(await tab.text("caption")));
  await tab.openFiles(write("b.bezier", "9 9\r\n[0,0] [4,9] [9,0]\r\n"));
  await until("the arch", async () => /^Quadratic/.test(await tab.text("caption")));
  await tab.choose("Save as picture");
  assert.equal(difference(PNG.sync.read(fs.readFileSync(await tab.downloaded("casteljau-classroom.png"))), await tab.pixels()), 0);
  await tab.choose("Save as lesson");
  await tab.page.keyboard.type("My arch\n");
  assert.ok(exported(`--lesson ${await tab.downloaded("my-arch.toml")} --size 320x180`).width === 320);
  await tab.reload();
  await tab.click("Lessons");
  await tab.control("My arch");
});

test("a damaged link or file is named, and the page carries on", async () => {
  const link = await (await open(EXERCISE)).copyLink();
  const tab = await open(link.slice(0, -20));
  await tab.notice(/cut short or damaged/);
  await tab.page.evaluate(() => (location.hash = `seed=${"1".repeat(200_000)}`));
  await tab.notice(/too long: the limit is 100000/);
  for (const [name, contents, cause] of [
    ["<i>.toml", "format = 1\n[[step]]\npoint = 3", /line 3: unknown key 'point'/],
    ["<i>.svg", "<svg><g>", /^<i>\.svg: not a well-formed/],
    ["deep.svg", "<svg>" + "<g>".repeat(100_000), /nested too deeply/],
    ["large.bezier", Buffer.alloc(40 << 20, 32), /large\.bezier is too large/],
  ]) {
    await tab.openFiles(write(name, contents));
    await tab.notice(cause);
  }
  await tab.openFiles(write("nested.svg", `<svg xmlns="http://www.w3.org/2000/svg">${"<g opacity='.9'>".repeat(250)}<circle r="9"/><text>a</text>${"</g>".repeat(250)}</svg>`));
  await tab.notice(/left out: text/);
  assert.ok((await countFrames(tab)) > 0);
});

test("in an iframe a finger drags a point, and elsewhere scrolls the course page", CHROMIUM_ONLY, async () => {
  const frame = `<iframe src="${PAGE}${EXERCISE}" style="border: 0; width: 100%; height: 640px"></iframe>`;
  const course = write("long.html", `<meta name="viewport" content="width=device-width"><body style="margin: 0; height: 3000px">${frame}`);
  const tab = await open(pathToFileURL(course).href, PHONE);
  const swipe = async (x, y, down) => {
    const finger = await tab.page.touchscreen.touchStart(x, y);
    for (let step = 1; step <= 5; step++) {
      await finger.move(x, y + (down * step) / 5);
    }
    await finger.end();
    await tab.settle();
  };
  await swipe(...(await secondPoint(tab)), -40);
  assert.notEqual(await tab.text("selection"), "P1 at (0, 8)");
  assert.equal(await tab.page.evaluate(() => scrollY), 0);
  await swipe(15, 200, -100);
  await until("scrolling", () => tab.page.evaluate(() => scrollY > 0));
});

test("it works in an iframe, even one that may keep nothing", async () => {
  fs.copyFileSync(new URL(PAGE), write("framed.html", ""));
  for (const sandbox of ["", 'sandbox="allow-scripts"']) {
    const course = write("course.html", `<h1>Week 1</h1><iframe ${sandbox} width="900" height="600" src="framed.html#lesson=by-hand"></iframe>`);
    const tab = await open(pathToFileURL(course).href);
    await tab.click("Next step");
    await until("the next step", async () => (await tab.text("caption")).startsWith("Step 2"));
    assert.match(await tab.copyLink(), /framed\.html#link=1&lesson=by-hand&step=2$/);
    await tab.frame.waitForSelector("#link-dialog", { hidden: true });
  }
});

test("Back leads from the classroom to the show, and Forward back again", async () => {
  const tab = await open("#seed=7");
  const view = (name) => until(name, () => tab.page.evaluate((name) => document.body.dataset.view === name, name));
  await tab.frame.click("#lessons");
  await tab.click("Working it by hand");
  await tab.page.evaluate(() => history.back());
  await view("show");
  for (const reloads of [false, true]) {
    if (reloads) {
      await tab.page.evaluate(() => history.back());
      await view("show");
      await tab.reload();
      await view("show");
    }
    await tab.page.evaluate(() => history.forward());
    await view("classroom");
    assert.match(await tab.text("caption"), /^Step 1 of 5/);
  }
  await tab.choose("Go to the show");
  await until("the show's entry", () => tab.page.evaluate(() => history.state === "visited"));
});

test("a double-click on Settings changes nothing in the panel", async () => {
  const tab = await open("#seed=7&theme=ember");
  await tab.frame.click("#settings", { count: 2 });
  await tab.control("Defaults");
  await tab.settle();
  assert.equal(await tab.page.evaluate(() => location.hash), "#seed=7&theme=ember");
});

test("a tap that closes the panel does not open the menu", CHROMIUM_ONLY, async () => {
  const tab = await open("#seed=7", { ...TABLET, width: 1100, height: 820 });
  await tab.frame.tap("#settings");
  await tab.tap("Close the settings");
  await tab.frame.waitForSelector("#open-menu", { visible: true });
  await tab.settle();
  assert.equal(await tab.frame.$eval("#menu", (menu) => menu.open), false);
});

test("the panel has one focus, whether Tab or an arrow moves it", async () => {
  const tab = await open("#seed=7");
  const focused = () => tab.frame.evaluate(() => document.activeElement.ariaLabel);
  await tab.frame.click("#settings");
  await until("Ember", async () => (await tab.press("Tab"), (await focused()) === "Ember"));
  await tab.press(...Array(4).fill("ArrowRight"));
  assert.equal(await focused(), "Paper");
  await tab.press("Enter");
  assert.match(await tab.page.evaluate(() => location.hash), /theme=paper/);
  assert.equal(await focused(), "Paper");
});

test("a show that has been played is not paused by a reload", async () => {
  const tab = await open("#seed=11&time=21&paused");
  await tab.choose("Next theme");
  await tab.frame.click("#pause");
  await tab.reload();
  assert.equal(await tab.text("pause"), "Pause");
  assert.match(await tab.page.evaluate(() => location.hash), /theme=black/);
});
