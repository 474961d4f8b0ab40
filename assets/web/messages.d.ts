// What the page and the program say to one another. src/web/messages.rs describes each part.

type Place = [x: number, y: number];
type Bounds = [left: number, top: number, right: number, bottom: number];

interface CanvasSize {
  width: number;
  height: number;
  metrics: { minEm: number; minTarget: number; corner: number };
}

interface Start {
  fragment: string;
  embedded: string;
  resumed: string;
  stored: Record<string, string>;
  chance: number;
  localTime: number;
  hasTwelveHours: boolean;
  prefersReducedMotion: boolean;
  screen: CanvasSize;
}

type Phase = "down" | "move" | "up" | "leave";

type Message =
  | { type: "frame"; localTime: number }
  | { type: "open" | "copy-link" | "save-page" | "remember" }
  | ({ type: "resize" } & CanvasSize)
  | { type: "key"; key: string; code: string; shift: boolean; ctrl: boolean; meta: boolean; alt: boolean; repeat: boolean }
  | { type: "pointer"; phase: Phase; id: number; at: Place; button: number; isTouch: boolean; shift: boolean }
  | { type: "wheel"; notches: number }
  | { type: "text" | "notify"; text: string }
  | { type: "activate"; at: Place }
  | { type: "focus"; at: Place | null }
  | { type: "adjust"; at: Place; direction: Place }
  | { type: "perform"; action: string }
  | { type: "limit"; name: string }
  | { type: "file"; name: string; isUnreadable: boolean }
  | { type: "stored"; name: string; text: string | null };

interface Reply {
  isTaken: boolean;
  wait: number | null;
  limit: number;
  status: Status | null;
  effects: Effect[];
}

interface Status {
  isClassroom: boolean;
  isPaused: boolean;
  isBlank: boolean;
  isIdle: boolean;
  isSaver: boolean;
  hasMenu: boolean;
  hasPanel: boolean;
  title: string;
  caption: string;
  selection: string;
  readings: string[];
  notice: string;
  background: string;
  ink: string;
  controls: Control[];
  focus: number | null;
  field: { name: string; text: string; isFresh: boolean; bounds: Bounds } | null;
}

interface Control {
  name: string;
  bounds: Bounds;
  role: "button" | "switch" | "slider" | "application";
  value: number;
}

type Effect =
  | { type: "download"; name: string; base64: string }
  | { type: "store"; name: string; text: string | null }
  | { type: "remember" | "address" | "copy-link"; link: string }
  | { type: "save-page"; name: string; link: string }
  | { type: "help"; lines: [keys: string, help: string][] }
  | { type: "fullscreen" };
