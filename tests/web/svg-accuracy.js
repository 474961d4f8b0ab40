// Compares the lines read from SVG files with the edges in Chromium's pictures of them.
// Usage: node svg-accuracy.js PROGRAM FOLDER OUTPUT, where FOLDER holds packages from npm.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { launch, write } from "./browser.js";

const FILES_PER_PACKAGE = 40;
/** A drawing is wrong if this much of its ink's edge is near no edge of the picture, or the reverse. */
const LIMIT = 0.03;

/** Files at even steps through a package. `skip` moves them all on, to get another sample. */
function sample(/** @type {string} */ folder, /** @type {number} */ skip) {
  const spread = (/** @type {string[]} */ names) =>
    Array.from({ length: FILES_PER_PACKAGE }, (_, index) => names[(Math.floor((index * names.length) / FILES_PER_PACKAGE) + skip) % names.length]);
  const files = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".svg"));
  if (files.length > 0) {
    return spread(files.sort()).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]);
  }
  const set = JSON.parse(fs.readFileSync(path.join(folder, "icons.json"), "utf8"));
  return spread(Object.keys(set.icons).sort()).map((name) => {
    const { left = 0, top = 0, width = 16, height = 16, body } = { ...set, ...set.icons[name] };
    const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
    return [name, `<svg ${namespaces} viewBox="${left} ${top} ${width} ${height}">${body}</svg>`];
  });
}

/** Runs in the browser. Returns the shares of extra and of missing line, and the two pictures. */
async function compare(/** @type {string} */ svg, /** @type {{canvas: number[], curves: {width: number, points: number[][]}[]}} */ drawing) {
  const NEAR = 4;
  const scale = 800 / Math.max(...drawing.canvas);
  const [width, height] = drawing.canvas.map((side) => Math.round(side * scale));
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * width, height });
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  pen.drawImage(image, 0, 0, width, height);
  const theirs = pen.getImageData(0, 0, width, height).data;
  const level = (x, y, channel) => {
    const at = 4 * (y * width + x);
    return channel === 3 ? theirs[at + 3] : (theirs[at + channel] * theirs[at + 3]) / 255;
  };
  // A second difference is large at an edge, and small in a gradient or a blur.
  const sharpness = new Float32Array(width * height);
  for (let y = 2; y < height - 2; y++) {
    for (let x = 2; x < width - 2; x++) {
      for (let channel = 0; channel < 4; channel++) {
        const across = level(x - 2, y, channel) + level(x + 2, y, channel);
        const down = level(x, y - 2, channel) + level(x, y + 2, channel);
        const twice = 2 * level(x, y, channel);
        sharpness[y * width + x] = Math.max(sharpness[y * width + x], Math.abs(across - twice), Math.abs(down - twice));
      }
    }
  }
  const hasEdgeNear = ([x, y], reach) => {
    for (let row = Math.round(y - reach); row <= y + reach; row++) {
      for (let column = Math.round(x - reach); column <= x + reach; column++) {
        const isRim = Math.min(column, row, width - 1 - column, height - 1 - row) < 2;
        if (isRim || sharpness[row * width + column] >= 3) {
          return true;
        }
      }
    }
    return false;
  };
  const pointAt = (points, t) =>
    points.length === 1 ? points[0] : pointAt(points.slice(1).map(([x, y], at) => [points[at][0] * (1 - t) + x * t, points[at][1] * (1 - t) + y * t]), t);
  const lines = drawing.curves.map((curve) => ({
    width: curve.width * scale,
    points: Array.from({ length: 33 }, (_, step) => pointAt(curve.points, step / 32).map((along) => along * scale)),
  }));
  const drawLines = (margin) => {
    pen.clearRect(0, 0, 2 * width, height);
    pen.lineCap = pen.lineJoin = "round";
    for (const line of lines) {
      pen.lineWidth = line.width + 2 * margin;
      // A canvas leaves out a line with no length, so each gets a little more.
      pen.stroke(new Path2D(`M${line.points.map(([x, y]) => [x + width, y]).join(" ")}h0.01`));
    }
  };
  const inkWith = (margin) => {
    drawLines(margin);
    return pen.getImageData(width, 0, width, height).data.filter((_, at) => at % 4 === 3);
  };
  const [ink, nearInk] = [0, NEAR].map(inkWith);
  const share = (pixels, isWrong) => pixels.filter(isWrong).length / Math.max(pixels.length, 1);
  const inkEdges = [...ink.keys()].filter((at) => Math.abs(ink[at] - ink[at + 1]) > 64 || Math.abs(ink[at] - ink[at + width]) > 64);
  const extra = share(inkEdges, (at) => !hasEdgeNear([at % width, Math.floor(at / width)], NEAR));
  const missing = share([...sharpness.keys()].filter((at) => sharpness[at] >= 24), (at) => nearInk[at] === 0);
  drawLines(0);
  pen.drawImage(image, 0, 0, width, height);
  return { extra, missing, picture: canvas.toDataURL() };
}

const [program, packages, output] = process.argv.slice(2);
const browser = await launch();
const page = await browser.newPage();
const counts = { files: 0, "wrong with no remark": 0, "wrong with a remark": 0, refused: 0 };
for (const name of fs.readdirSync(packages)) {
  for (const [file, svg] of sample(path.join(packages, name), Number(process.env.SKIP ?? 0))) {
    const { status, stdout, stderr } = spawnSync(program, ["info", "--json", write("a.svg", svg)], { encoding: "utf8", maxBuffer: 1 << 30 });
    const remark = stderr.trim().split("a.svg: ").at(-1);
    counts.files++;
    if (status !== 0) {
      counts.refused++;
      console.log(`${name}/${file}: ${remark}`);
      continue;
    }
    const { extra, missing, picture } = await page.evaluate(compare, svg, JSON.parse(stdout));
    if (extra > LIMIT || missing > LIMIT) {
      counts[remark ? "wrong with a remark" : "wrong with no remark"]++;
      console.log(`${name}/${file}: ${Math.round(100 * extra)}% extra, ${Math.round(100 * missing)}% missing. ${remark}`);
      const stem = path.join(output, `${name}-${path.basename(file, ".svg")}`);
      fs.writeFileSync(`${stem}.png`, Buffer.from(picture.split(",")[1], "base64"));
      fs.writeFileSync(`${stem}.svg`, svg);
    }
  }
}
console.table(counts);
await browser.close();
