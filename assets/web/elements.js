// The elements round the canvas, kept in step with the program's status.

/** The page as it was loaded, for "Save as page" to copy. */
const pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${id}`);
  }
  return found;
}

const canvas = element("canvas", HTMLCanvasElement);
const field = element("field", HTMLInputElement);
const controls = element("controls", HTMLElement);
const menu = element("menu", HTMLDialogElement);
/** @type {Status | undefined} */
let shown;

/** The canvas's pixels to one of CSS. */
function pixelRatio() {
  return canvas.width / (canvas.getBoundingClientRect().width || 1);
}

/** @param {Status} status */
function showStatus(status) {
  const focused = status.focus === null ? controlOf(document.activeElement) : status.controls[status.focus];
  const opensMenu = (status.hasMenu && !shown?.hasMenu) || (status.hasPanel && !shown?.hasPanel);
  const changesView = shown && status.isClassroom !== shown.isClassroom;
  shown = status;
  document.title = status.title ? `${status.title} – casteljau` : "casteljau";
  document.body.dataset.view = status.isClassroom ? "classroom" : "show";
  document.body.classList.toggle("is-idle", status.isIdle);
  document.body.classList.toggle("is-blank", status.isBlank);
  document.body.classList.toggle("is-saver", status.isSaver);
  document.body.classList.toggle("has-panel", status.hasPanel);
  document.documentElement.style.setProperty("--background", status.background);
  document.documentElement.style.setProperty("--ink", status.ink);
  setText("pause", status.isPaused ? "Play" : "Pause");
  setText("caption", status.caption);
  setText("selection", status.selection);
  setText("readings", status.readings.join(". "));
  setText("notice", status.notice);

  const hadFocus = controls.contains(document.activeElement) || document.activeElement === field;
  showControls(status.controls, focused);
  showField(status.field);
  const lostFocus = hadFocus && (document.activeElement === document.body || document.activeElement === field) && field.hidden;
  if (opensMenu || changesView || lostFocus) {
    canvas.focus();
  }
}

/** A screen reader would read it again even if it were the same. @param {string} id @param {string} text */
function setText(id, text) {
  const target = element(id, HTMLElement);
  if (target.textContent !== text) {
    target.textContent = text;
  }
}

/**
 * The focus stays with its control, by name or else by place. It never passes to another by chance.
 * @param {Control[]} list
 * @param {Control | undefined} focused
 */
function showControls(list, focused) {
  while (controls.children.length > list.length) {
    controls.lastChild?.remove();
  }
  for (const [index, control] of list.entries()) {
    const child = /** @type {HTMLElement} */ (controls.children[index] ?? controls.appendChild(document.createElement("div")));
    child.tabIndex = 0;
    child.role = control.role;
    child.ariaLabel = control.name;
    child.ariaChecked = control.role === "switch" ? String(control.value === 1) : null;
    child.ariaValueNow = control.role === "slider" ? String(Math.round(100 * control.value)) : null;
    place(child, control.bounds);
  }
  if (focused) {
    const same = list.find((control) => control === focused) ?? list.find(({ name }) => name === focused.name) ?? list.find(({ bounds }) => String(bounds) === String(focused.bounds));
    /** @type {HTMLElement} */ (same ? controls.children[list.indexOf(same)] : canvas).focus();
  }
}

/** @param {Status["field"]} status */
function showField(status) {
  const isOpening = status && field.hidden;
  field.hidden = !status;
  if (!status) {
    return;
  }
  place(field, status.bounds);
  field.ariaLabel = status.name;
  if (field.value !== status.text) {
    field.value = status.text;
  }
  if (isOpening) {
    field.focus();
  }
  if (status.isFresh && document.activeElement === field) {
    field.select();
  }
}

/** @param {HTMLElement} target @param {Bounds} bounds */
function place(target, bounds) {
  const ratio = pixelRatio();
  const [left, top, right, bottom] = bounds.map((edge) => edge / ratio);
  target.style.cssText = `left: ${left}px; top: ${top}px; width: ${right - left}px; height: ${bottom - top}px`;
}

/** @param {[string, string][]} lines */
function showHelp(lines) {
  const table = element("keys", HTMLTableSectionElement);
  table.replaceChildren();
  for (const [keys, help] of lines) {
    const row = table.insertRow();
    row.appendChild(document.createElement("th")).textContent = keys;
    row.insertCell().textContent = help;
  }
  element("by-keyboard", HTMLDivElement).hidden = lines.length === 0;
  element("help", HTMLDialogElement).showModal();
}

/** An iframe may not be allowed the clipboard, so the link is shown as well. @param {string} fragment */
async function copyLink(fragment) {
  const link = element("link", HTMLInputElement);
  link.value = `${location.href.split("#")[0]}#${fragment}`;
  element("link-is-local", HTMLElement).hidden = location.protocol !== "file:";
  setText("link-outcome", "Copy this link");
  element("link-dialog", HTMLDialogElement).showModal();
  link.select();
  try {
    await navigator.clipboard.writeText(link.value);
    setText("link-outcome", "The link has been copied");
  } catch {}
}

/** The link is letters, digits and a few signs, so no text of the user's is ever markup. @param {string} link */
function pageOpeningOn(link) {
  const copy = /** @type {HTMLElement} */ (pristine.cloneNode(true));
  /** @type {Element} */ (copy.querySelector("#embedded-link")).textContent = link;
  return `<!doctype html>\n${copy.outerHTML}\n`;
}

function toggleFullscreen() {
  if (document.fullscreenElement) {
    document.exitFullscreen();
  } else if (document.fullscreenEnabled) {
    document.documentElement.requestFullscreen();
  }
}
