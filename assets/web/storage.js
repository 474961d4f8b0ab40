// What the browser keeps: lessons for good, and the place in the classroom for a reload.
// A browser may refuse to keep anything, and the page then works without.

const LESSON_PREFIX = "casteljau/lessons/";

/** The text of each kept lesson, by its file's name. */
function storedLessons() {
  /** @type {Record<string, string>} */
  const lessons = {};
  try {
    for (const [key, text] of Object.entries(localStorage)) {
      if (key.startsWith(LESSON_PREFIX)) {
        lessons[key.slice(LESSON_PREFIX.length)] = text;
      }
    }
  } catch {}
  return lessons;
}

/** @param {string} key */
function recall(key) {
  try {
    return sessionStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

/**
 * Keeps a text, or with none forgets it. False if the browser refuses to keep it.
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} key
 * @param {string | null} text
 */
function store(storage, key, text) {
  try {
    if (text) {
      window[storage].setItem(key, text);
    } else {
      window[storage].removeItem(key);
    }
    return true;
  } catch {
    return !text;
  }
}

/** @param {string} name @param {BlobPart} contents */
function download(name, contents) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
