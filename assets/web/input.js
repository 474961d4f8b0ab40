// The user's input, passed on to the program.

/** @type {Record<string, Place | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** The keys that are not for the text while it is being typed. */
const FIELD_KEYS = ["Enter", "Escape", "ArrowUp", "ArrowDown", "PageUp", "PageDown"];
/** A second press within this time and distance, in milliseconds and pixels of CSS, is a double-click. */
const DOUBLE_CLICK_TIME = 450;
const DOUBLE_CLICK_REACH = 16;
/** A click that comes this many milliseconds after the last press is a screen reader's. */
const MAX_TAP_TIME = 1000;

function listen() {
  guardNewControls();
  listenToPointers();
  listenToButtons();
  addEventListener("keydown", pressKey);
  field.addEventListener("input", () => send({ type: "text", text: field.value }));
  // A screen reader works a control by clicking it.
  controls.addEventListener("click", (event) => {
    const control = controlOf(event.target);
    if (control && control.role !== "slider") {
      send({ type: "activate", at: middle(control) });
    }
  });
  // The panel has one focus, which the program and the browser each tell the other of.
  addEventListener("focusin", (event) => {
    if (shown?.hasPanel) {
      const control = controlOf(event.target);
      send({ type: "focus", at: control ? middle(control) : null });
    }
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    openFiles([...(event.dataTransfer?.files ?? [])]);
  });
  addEventListener("storage", ({ key, newValue }) => {
    if (key?.startsWith(LESSON_PREFIX)) {
      send({ type: "stored", name: key.slice(LESSON_PREFIX.length), text: newValue });
    }
  });
}

/** Keeps the rest of a tap or a double-click from an element that its start has put under the pointer. */
function guardNewControls() {
  /** @type {PointerEvent | undefined} */
  let last;
  let isStray = false;
  const notePress = (/** @type {PointerEvent} */ press) => {
    const isSoon = last !== undefined && press.timeStamp - last.timeStamp < DOUBLE_CLICK_TIME;
    const isNear = last !== undefined && Math.hypot(press.x - last.x, press.y - last.y) < DOUBLE_CLICK_REACH;
    isStray = isSoon && isNear && press.target !== last?.target;
    last = press;
    if (isStray) {
      press.stopPropagation();
    }
  };
  const checkClick = (/** @type {MouseEvent} */ click) => {
    // A click from a key or a script has no count.
    if (!last || click.detail === 0 || click.timeStamp - last.timeStamp > MAX_TAP_TIME) {
      return;
    }
    const isWhereItBegan = last.target !== null && /** @type {Node} */ (click.target).contains(/** @type {Node} */ (last.target));
    if (isStray || !isWhereItBegan) {
      click.stopPropagation();
      click.preventDefault();
    }
  };
  addEventListener("pointerdown", notePress, { capture: true });
  addEventListener("click", checkClick, { capture: true });
}

function listenToPointers() {
  /** @param {Phase} phase @param {PointerEvent} event */
  const pass = (phase, event) => {
    const ratio = pixelRatio();
    const at = /** @type {Place} */ ([event.clientX * ratio, event.clientY * ratio]);
    const isTouch = event.pointerType === "touch";
    return send({ type: "pointer", phase, id: event.pointerId, at, button: event.button, isTouch, shift: event.shiftKey });
  };
  let isHolding = false;
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    canvas.focus();
    isHolding = pass("down", event)?.isTaken ?? false;
  });
  canvas.addEventListener("touchstart", (event) => isHolding && event.preventDefault(), { passive: false });
  canvas.addEventListener("pointermove", (event) => pass("move", event));
  canvas.addEventListener("pointerleave", (event) => pass("leave", event));
  canvas.addEventListener("pointercancel", (event) => pass("up", event));
  canvas.addEventListener("pointerup", (event) => {
    pass("up", event);
    // A phone brings up its keyboard only for a focus that is given as the finger lifts.
    if (!field.hidden) {
      field.blur();
      field.focus();
    }
  });
  // What the browser would do next is take the focus from the field, or open its own menu.
  for (const type of ["mousedown", "touchend", "contextmenu"]) {
    canvas.addEventListener(type, (event) => {
      if ((shown?.isClassroom || shown?.hasPanel) && event.cancelable) {
        event.preventDefault();
      }
    });
  }
  const turnWheel = (/** @type {WheelEvent} */ event) => {
    const notches = -event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3);
    if (!event.ctrlKey && send({ type: "wheel", notches })?.isTaken) {
      event.preventDefault();
    }
  };
  canvas.addEventListener("wheel", turnWheel, { passive: false });
}

function listenToButtons() {
  const chooser = element("chooser", HTMLInputElement);
  const onClick = (/** @type {string} */ id, /** @type {() => void} */ action) => {
    element(id, HTMLElement).addEventListener("click", action);
  };
  // First of all, so that a button can give the focus to something else.
  menu.addEventListener("click", () => {
    menu.close();
    canvas.focus();
  }, { capture: true });
  for (const button of document.querySelectorAll("button")) {
    const { action } = button.dataset;
    if (action) {
      button.addEventListener("click", () => send({ type: "perform", action }));
    }
  }
  for (const close of document.querySelectorAll(".close")) {
    close.firstElementChild?.addEventListener("click", () => close.closest("dialog")?.close());
  }
  onClick("open-menu", () => menu.showModal());
  onClick("copy-link", () => send({ type: "copy-link" }));
  onClick("save-page", () => send({ type: "save-page" }));
  onClick("open-file", () => chooser.click());
  onClick("fullscreen", toggleFullscreen);
  element("fullscreen", HTMLElement).hidden = !document.fullscreenEnabled;
  onClick("forget", () => {
    if (confirm("Forget the lessons, the unsaved edits and the tries that this browser keeps?")) {
      for (const name of Object.keys(storedLessons())) {
        store("localStorage", LESSON_PREFIX + name, null);
      }
      element("help", HTMLDialogElement).close();
      start("address");
    }
  });
  chooser.addEventListener("change", () => {
    openFiles([...(chooser.files ?? [])]);
    chooser.value = "";
  });
  const licences = element("licences", HTMLDetailsElement);
  licences.addEventListener("toggle", async () => {
    /** @type {Element} */ (licences.lastElementChild).textContent = await unpack(element("licence-text", HTMLElement)).text();
  });
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const { key, target } = event;
  const control = controlOf(target);
  const direction = ARROWS[key];
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !event.shiftKey;
  const presses = key === "Enter" || key === " ";
  if (event.isComposing || document.querySelector("dialog[open]")) {
    return;
  }
  if (control && isPlain && presses && ["button", "switch"].includes(control.role)) {
    send({ type: "activate", at: middle(control) });
  } else if (control && isPlain && direction && ["slider", "application"].includes(control.role)) {
    send({ type: "adjust", at: middle(control), direction });
  } else if (isForElement(event)) {
    return;
  } else {
    const isAltGraph = event.getModifierState("AltGraph");
    const modifiers = { shift: event.shiftKey, ctrl: event.ctrlKey && !isAltGraph, meta: event.metaKey, alt: event.altKey && !isAltGraph };
    if (!send({ type: "key", key, code: event.code, repeat: event.repeat, ...modifiers })?.isTaken) {
      return;
    }
  }
  event.preventDefault();
}

/** Whether the element that has the focus has its own use for the key. @param {KeyboardEvent} event */
function isForElement({ key, target }) {
  if (target === field) {
    return !FIELD_KEYS.includes(key);
  }
  if (key === "Tab") {
    return target !== canvas;
  }
  return target instanceof HTMLButtonElement && (key === "Enter" || key === " ");
}

/** @param {EventTarget | null} target */
function controlOf(target) {
  return shown?.controls[[...controls.children].findIndex((child) => child === target)];
}

/** @param {Control} control @returns {Place} */
function middle({ bounds: [left, top, right, bottom] }) {
  return [(left + right) / 2, (top + bottom) / 2];
}

/** @param {File[]} files */
async function openFiles(files) {
  remember();
  /** @type {[string, ArrayBuffer | undefined][]} */
  const read = [];
  for (const file of files) {
    const limit = send({ type: "limit", name: file.name })?.limit;
    read.push([file.name, await file.slice(0, limit).arrayBuffer().catch(() => undefined)]);
  }
  for (const [name, bytes] of read) {
    send({ type: "file", name, isUnreadable: !bytes }, bytes && new Uint8Array(bytes));
  }
  send({ type: "open" });
}
