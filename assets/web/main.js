// Running the program: starting it, asking for frames, and doing what it asks.

// In pixels of CSS.
const MIN_TEXT = 13;
const FINGER = 44;
const MENU_BUTTON = 66;
const MAX_SIDE = 8192;
/** How long input must rest before the classroom is remembered, in milliseconds. */
const REMEMBER_DELAY = 700;

const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
const embeddedLink = element("embedded-link", HTMLElement).textContent;
const coarsePointer = matchMedia("(any-pointer: coarse)");
/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;
/** @type {Program | undefined} */
let program;
/** Where this address's classroom is kept for a reload. */
let resumeKey = "";
let isInSight = true;
let hasWarned = false;
let frameRequest = 0;
let frameTimer = 0;
let rememberTimer = 0;

/**
 * Starts the program on the address. If that fails, it starts again on less.
 * @param {"resumed" | "address" | "nothing"} from
 * @param {string} [notice]
 */
async function start(from, notice) {
  program = undefined;
  const fresh = new Program();
  compiled ??= unpack(element("module", HTMLElement)).arrayBuffer().then(WebAssembly.compile);
  await fresh.load(await compiled, context);
  resumeKey = keyForAddress();
  isAtAddedEntry = !isFramed && history.state === IN_CLASSROOM;
  hasSeenClassroom = false;
  try {
    fresh.start({
      fragment: from === "nothing" ? "" : location.hash.slice(1),
      embedded: from === "nothing" ? "" : embeddedLink,
      resumed: from === "resumed" ? recall(entryKey()) : "",
      stored: storedLessons(),
      chance: Math.floor(Math.random() * 2 ** 32),
      localTime: localTime(),
      hasTwelveHours: hasTwelveHours(),
      prefersReducedMotion: matchMedia("(prefers-reduced-motion: reduce)").matches,
      screen: canvasSize(),
    });
    answer(fresh.send(frameMessage(), new Uint8Array(), performance.now()));
  } catch (error) {
    if (from === "nothing") {
      throw error;
    }
    return start(from === "resumed" ? "address" : "nothing", failure(error));
  }
  program = fresh;
  performance.mark("first frame");
  if (notice) {
    send({ type: "notify", text: notice });
  }
}

/** Whether the user's language counts twelve hours. */
function hasTwelveHours() {
  let format;
  try {
    format = new Intl.DateTimeFormat(navigator.language, { hour: "numeric" });
  } catch {
    // On Linux the language may be a POSIX name, such as `C` or `en-US@posix`, which Intl refuses.
    format = new Intl.DateTimeFormat(undefined, { hour: "numeric" });
  }
  return format.resolvedOptions().hour12 ?? false;
}

/** The seconds on the user's own clock, since the midnight that began 1970 there. */
function localTime() {
  const now = new Date();
  return now.getTime() / 1000 - 60 * now.getTimezoneOffset();
}

/** @returns {Message} */
function frameMessage() {
  return { type: "frame", localTime: localTime() };
}

/** A saved page's link ends in a checksum, which tells it from one saved over it. */
function keyForAddress() {
  return `casteljau/resume/${location.href.slice(0, 2000)}/${embeddedLink.slice(-12)}`;
}

/** @param {unknown} error */
function failure(error) {
  return `That could not be done (${error instanceof Error ? error.message : error}), so the page has started again`;
}

/**
 * Passes a message to the program, if it is running, and does what it replies.
 * @param {Message} message
 * @param {Uint8Array} [attachment]
 * @param {number} [now]
 */
function send(message, attachment = new Uint8Array(), now = performance.now()) {
  let reply;
  try {
    reply = program?.send(message, attachment, now);
  } catch (error) {
    start("resumed", failure(error));
  }
  if (reply) {
    const wasClassroom = shown?.isClassroom;
    answer(reply);
    if (shown?.isClassroom !== wasClassroom) {
      recordView();
    }
  }
  if (!["frame", "remember", "notify", "stored"].includes(message.type)) {
    clearTimeout(rememberTimer);
    rememberTimer = setTimeout(remember, REMEMBER_DELAY);
  }
  return reply;
}

function remember() {
  send({ type: "remember" });
}

/** @param {Reply} reply */
function answer(reply) {
  clearTimeout(frameTimer);
  if (reply.wait === 0) {
    requestFrame();
  } else if (reply.wait !== null) {
    frameTimer = setTimeout(requestFrame, 1000 * reply.wait);
  }
  if (reply.status) {
    showStatus(reply.status);
    hasSeenClassroom ||= reply.status.isClassroom;
  }
  for (const effect of reply.effects) {
    carryOut(effect);
  }
}

/** A hidden tab is given no frames, so it rests by itself. */
function requestFrame() {
  if (isInSight && !frameRequest) {
    frameRequest = requestAnimationFrame((now) => {
      frameRequest = 0;
      send(frameMessage(), undefined, now);
    });
  }
}

/** @param {Effect} effect */
function carryOut(effect) {
  let isKept = true;
  switch (effect.type) {
    case "download":
      return download(effect.name, fromBase64(effect.base64));
    case "save-page":
      return download(effect.name, pageOpeningOn(effect.link));
    case "copy-link":
      return copyLink(effect.link);
    case "address":
      return setAddress(effect.link);
    case "help":
      return showHelp(effect.lines);
    case "fullscreen":
      return toggleFullscreen();
    case "remember":
      if (!store("sessionStorage", entryKey(), effect.link)) {
        store("sessionStorage", entryKey(), null);
      }
      break;
    case "store":
      isKept = store("localStorage", LESSON_PREFIX + effect.name, effect.text);
  }
  if (!isKept && !hasWarned) {
    hasWarned = true;
    send({ type: "notify", text: "This browser cannot keep your edits. Save them, or copy a link" });
  }
}

/** A sandboxed iframe may not change its address, and "Copy link" works all the same. @param {string} fragment */
function setAddress(fragment) {
  try {
    history.replaceState(history.state, "", `#${fragment}`);
  } catch {}
  resumeKey = keyForAddress();
}

/** @returns {CanvasSize} */
function canvasSize() {
  const ratio = pixelRatio();
  const minTarget = coarsePointer.matches ? FINGER * ratio : 0;
  const metrics = { minEm: MIN_TEXT * ratio, minTarget, corner: MENU_BUTTON * ratio };
  return { width: canvas.width, height: canvas.height, metrics };
}

/** Gives the canvas a pixel for each of the screen's. @param {ResizeObserverEntry[]} [entries] */
function fitCanvas(entries) {
  const bounds = canvas.getBoundingClientRect();
  const exact = entries?.[0].devicePixelContentBoxSize?.[0];
  /** Not every browser tells the exact size, and an emulated screen tells a wrong one. */
  const side = (/** @type {number} */ css, pixels = Infinity) => {
    const about = css * devicePixelRatio;
    return Math.min(Math.max(Math.abs(pixels - about) < 2 ? pixels : Math.round(about), 1), MAX_SIDE);
  };
  canvas.width = side(bounds.width, exact?.inlineSize);
  canvas.height = side(bounds.height, exact?.blockSize);
  send({ type: "resize", ...canvasSize() });
  // At once, or the cleared canvas would flash.
  send(frameMessage());
}

function watchPixelRatio() {
  const changed = () => {
    fitCanvas();
    watchPixelRatio();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
}

function watchCanvas() {
  const observer = new ResizeObserver(fitCanvas);
  try {
    observer.observe(canvas, { box: "device-pixel-content-box" });
  } catch {
    observer.observe(canvas);
  }
  watchPixelRatio();
  coarsePointer.addEventListener("change", () => fitCanvas());
  canvas.addEventListener("contextrestored", () => fitCanvas());
  // An iframe that has been scrolled away rests too.
  new IntersectionObserver((entries) => {
    isInSight = entries[entries.length - 1].isIntersecting;
    requestFrame();
  }).observe(canvas);
}

async function main() {
  fitCanvas();
  document.body.classList.toggle("is-alone", !isFramed);
  // An iframe cannot tell a reload of the page around it from a first visit.
  await start(isFramed ? "resumed" : visit());
  watchCanvas();
  listen();
  addEventListener("hashchange", () => {
    remember();
    start(visit());
  });
  addEventListener("popstate", followHistory);
  addEventListener("pagehide", remember);
  document.addEventListener("visibilitychange", () => (document.hidden ? remember() : fitCanvas()));
  if (!isFramed && field.hidden) {
    canvas.focus();
  }
}

main().catch((error) => {
  setText("notice", `This page could not start (${error.message}). It needs a browser from late 2023 or newer.`);
});
