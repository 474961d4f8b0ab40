// Measures the page: the time to its first frame, and what a frame of the show costs.

import { setTimeout as sleep } from "node:timers/promises";
import { PHONE, TABLET, Tab, launch } from "./browser.js";

const SECONDS = 8;
const SCREENS = { "1920x1080": { width: 1920, height: 1080 }, tablet: TABLET, phone: PHONE };

/** Times each callback of `requestAnimationFrame`. */
function timeFrames() {
  const request = requestAnimationFrame;
  window.costs = [];
  window.requestAnimationFrame = (callback) =>
    request((now) => {
      const start = performance.now();
      callback(now);
      window.costs.push(performance.now() - start);
    });
}

console.log("| screen | scene | first frame, ms | frames a second | ms a frame |\n| --- | --- | --: | --: | --: |");
for (const [name, viewport] of Object.entries(SCREENS)) {
  for (const scene of ["curve", "space"]) {
    const browser = await launch();
    // The browser's own start is no part of the page's.
    await sleep(2000);
    const tab = await Tab.open(browser, `#seed=1&time=1&scenes=${scene}`, viewport, (page) => page.evaluateOnNewDocument(timeFrames));
    const first = await tab.page.evaluate(() => performance.getEntriesByName("first frame")[0].startTime);
    await sleep(2000);
    await tab.page.evaluate(() => (window.costs = []));
    await sleep(1000 * SECONDS);
    const costs = await tab.page.evaluate(() => window.costs);
    const mean = costs.reduce((sum, cost) => sum + cost) / costs.length;
    console.log(`| ${name} | ${scene} | ${first.toFixed(0)} | ${(costs.length / SECONDS).toFixed(0)} | ${mean.toFixed(1)} |`);
    await browser.close();
  }
}
