// The browser's history. The classroom gets an entry after the show's, so that Back leads to the show.

/** The state of an entry that the page has run in, and of one that it has added for the classroom. */
const VISITED = "visited";
const IN_CLASSROOM = "classroom";

/** An iframe shares its history with the page around it, and so adds nothing to that. */
const isFramed = window !== window.top;
/** Whether the page is on its way back from the classroom's entry, which takes the browser a moment. */
let isGoingBack = false;
/** Whether the view is changing because the user has gone Back or Forward. */
let isFollowing = false;
/** Whether the page is at an entry that it has added. Such an entry keeps its own classroom for a reload. */
let isAtAddedEntry = false;
/** Whether the running program has had the classroom open, and so can go back to it by itself. */
let hasSeenClassroom = false;

/** Where the present entry's classroom is kept. */
function entryKey() {
  return isAtAddedEntry ? `${resumeKey}/${IN_CLASSROOM}` : resumeKey;
}

/** A link that is followed anew opens as it was sent. Reload, Back and Forward bring back the edits. */
function visit() {
  if (history.state === VISITED || history.state === IN_CLASSROOM) {
    return "resumed";
  }
  history.replaceState(VISITED, "");
  return "address";
}

/** Goes to the entry of the view that the user has just changed to. */
function recordView() {
  if (isFramed || isGoingBack || isFollowing) {
    return;
  }
  if (shown?.isClassroom && history.state !== IN_CLASSROOM) {
    history.pushState(IN_CLASSROOM, "");
    isAtAddedEntry = true;
  } else if (!shown?.isClassroom && history.state === IN_CLASSROOM) {
    isGoingBack = true;
    isAtAddedEntry = false;
    history.back();
  }
}

/** Shows the view of the entry that the browser has gone to. */
function followHistory() {
  const wasGoingBack = isGoingBack;
  isGoingBack = false;
  // Another address starts the program again, on that address.
  if (keyForAddress() !== resumeKey) {
    return;
  }
  if (wasGoingBack) {
    // The user may have gone into the classroom again meanwhile.
    recordView();
  } else if (history.state === IN_CLASSROOM && !hasSeenClassroom) {
    start("resumed");
  } else if (history.state !== null && shown?.isClassroom !== (history.state === IN_CLASSROOM)) {
    remember();
    isAtAddedEntry = history.state === IN_CLASSROOM;
    isFollowing = true;
    send({ type: "perform", action: shown?.isClassroom ? "go-to-show" : "resume-classroom" });
    isFollowing = false;
  }
}
