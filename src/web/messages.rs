//! What the page's JavaScript and the program say to one another, as JSON.
//!
//! `assets/web/messages.d.ts` is the other side of it. Places are in the canvas's own pixels.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::keyboard::BrowserKey;
use super::pointers::BrowserPointer;
use crate::app::Action;
use crate::classroom::Field;
use crate::geometry::Rect;
use crate::ui::{Control, ControlKind, DeviceMetrics};

/// The first message.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Start {
    /// What follows the `#` of the address.
    pub fragment: String,
    /// The link that a saved page opens on, if it is one.
    pub embedded: String,
    /// The link to where the user was before a reload, if there was one.
    pub resumed: String,
    /// The text of each lesson that the browser keeps, by the name of its file.
    pub stored: BTreeMap<String, String>,
    pub chance: u64,
    /// The seconds on the user's own clock, as [`LocalTime`](crate::support::time_of_day::LocalTime) counts them.
    pub local_time: f64,
    pub has_twelve_hours: bool,
    pub prefers_reduced_motion: bool,
    pub screen: Screen,
}

/// The canvas.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
pub struct Screen {
    pub width: u32,
    pub height: u32,
    pub metrics: DeviceMetrics,
}

/// Each later message.
#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Request {
    Frame {
        #[serde(default, rename = "localTime")]
        local_time: f64,
    },
    /// The canvas has a new size, or has lost its pixels.
    Resize(Screen),
    Key(BrowserKey),
    Pointer(BrowserPointer),
    Wheel {
        notches: f64,
    },
    /// The open field now holds this.
    Text {
        text: String,
    },
    /// Presses the control that is here.
    Activate {
        at: [f64; 2],
    },
    /// The browser has given the focus to the control that is here, or to something else.
    Focus {
        at: Option<[f64; 2]>,
    },
    /// Moves the slider or the handle that is here by one step.
    Adjust {
        at: [f64; 2],
        direction: [f64; 2],
    },
    Perform {
        action: Action,
    },
    /// Asks how much of a file of this name is worth reading.
    Limit {
        name: String,
    },
    /// A file that the user has opened. The file's bytes are attached to the message.
    File {
        name: String,
        /// Whether the browser could not read the file, as happens with a folder.
        #[serde(default, rename = "isUnreadable")]
        is_unreadable: bool,
    },
    /// Opens the files that have come.
    Open,
    /// Another tab has changed what the browser keeps.
    Stored {
        name: String,
        text: Option<String>,
    },
    CopyLink,
    SavePage,
    /// Asks for all that a reload should bring back.
    Remember,
    Notify {
        text: String,
    },
}

/// The answer to a message.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reply {
    /// Whether the event did something, so that the browser should not.
    pub is_taken: bool,
    /// The seconds until the next frame is wanted, if one is.
    pub wait: Option<f64>,
    /// The bytes that `Limit` asked about.
    pub limit: u64,
    /// The page's status, only if it has changed.
    pub status: Option<Status>,
    pub effects: Vec<Effect>,
}

/// All that the page shows outside the canvas.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Status {
    pub is_classroom: bool,
    pub is_paused: bool,
    pub is_blank: bool,
    /// Whether the pointer has stood still over the show.
    pub is_idle: bool,
    /// Whether the page is the bare show, with no buttons and no pointer.
    pub is_saver: bool,
    pub has_menu: bool,
    pub has_panel: bool,
    pub title: String,
    pub caption: String,
    pub selection: String,
    pub readings: Vec<String>,
    pub notice: String,
    /// The theme's background, as a CSS colour.
    pub background: String,
    pub ink: String,
    pub controls: Vec<ControlStatus>,
    /// The index of the control that is to have the focus, while the settings panel is open.
    pub focus: Option<usize>,
    pub field: Option<FieldStatus>,
}

/// A control that is drawn on the canvas.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ControlStatus {
    pub name: String,
    pub bounds: [f64; 4],
    pub role: &'static str,
    /// A slider's position, or 1 for a switch that is on.
    pub value: f64,
}

/// The field that is being typed in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FieldStatus {
    pub name: String,
    pub text: String,
    pub is_fresh: bool,
    pub bounds: [f64; 4],
}

/// Something that only the browser can do.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Effect {
    Download {
        name: String,
        base64: String,
    },
    /// Keeps a lesson, or with no text forgets it.
    Store {
        name: String,
        text: Option<String>,
    },
    /// Keeps this link for a reload.
    Remember {
        link: String,
    },
    /// Makes this link the page's address, without following it.
    Address {
        link: String,
    },
    CopyLink {
        link: String,
    },
    /// Downloads a copy of the page that opens on this link.
    SavePage {
        name: String,
        link: String,
    },
    /// Shows each line's keys, and what they do.
    Help {
        lines: Vec<[String; 2]>,
    },
    Fullscreen,
}

impl From<Control> for ControlStatus {
    fn from(Control { name, bounds, kind }: Control) -> Self {
        let (role, value) = match kind {
            ControlKind::Button => ("button", 0.0),
            ControlKind::Switch(is_on) => ("switch", f64::from(is_on)),
            ControlKind::Slider(position) => ("slider", position),
            ControlKind::Handle => ("application", 0.0),
        };
        Self { name, bounds: edges(bounds), role, value }
    }
}

impl From<Field> for FieldStatus {
    fn from(Field { name, text, is_fresh, bounds }: Field) -> Self {
        Self { name, text, is_fresh, bounds: edges(bounds) }
    }
}

fn edges(Rect { min, max }: Rect) -> [f64; 4] {
    [min.x(), min.y(), max.x(), max.y()]
}
