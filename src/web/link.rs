//! Links: the fragment of the page's address. docs/web.md describes the format.

use anyhow::{Context, Error, Result, bail, ensure};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use flate2::read::ZlibDecoder;

use crate::settings::{Form, Key, Scope, Settings};
use crate::support::files;

/// Goes up when a link written now would be misread by an earlier version.
const VERSION: &str = "1";
/// The most characters in the fragment of an address.
pub const MAX_LENGTH: usize = 100_000;
/// The most that a link's lesson may expand to.
pub const MAX_MEGABYTES: usize = 32;
const MAX_KEYS: usize = 64;
const DESKTOP_ONLY: &str = "is an option of the desktop program only";
const OWN_KEYS: [&str; 6] = ["link", "lesson", "step", "teach", "state", "saver"];

/// What a link asks for.
#[derive(Clone, Debug, Default)]
pub struct Link {
    pub settings: Settings,
    /// Whether the link opens the classroom even with no lesson.
    pub teaches: bool,
    /// Whether the link is to the bare show, for a program that uses a page as a screensaver.
    pub is_saver: bool,
    pub lesson: Option<String>,
    /// Counted from 0.
    pub step: Option<usize>,
    /// The text of a lesson: edits to the one that is named, or else one of its own.
    pub state: Option<String>,
}

impl Link {
    /// Reads as much of a fragment as it can, and says what is wrong with the rest.
    pub fn read(fragment: &str) -> (Self, Vec<String>) {
        let mut link = Self::default();
        let pairs: Vec<_> =
            form_urlencoded::parse(fragment.as_bytes()).take(MAX_KEYS + 1).collect();
        if pairs.len() > MAX_KEYS {
            return (link, vec![format!("it has too many keys: the limit is {MAX_KEYS}")]);
        }
        if let Some((_, version)) =
            pairs.iter().find(|(key, value)| key == "link" && value != VERSION)
        {
            let fault = format!(
                "this page reads links of version {VERSION}, not '{version}'. A later one may"
            );
            return (link, vec![fault]);
        }
        let mut faults = Vec::new();
        for (key, value) in pairs {
            if let Err(error) = link.set(&key, &value) {
                faults.push(format!("{error:#}"));
            }
        }
        (link, faults)
    }

    /// The fragment, without its `#`.
    pub fn write(&self) -> String {
        let mut fragment = form_urlencoded::Serializer::new(String::new());
        fragment.append_pair("link", VERSION);
        for (key, value) in self.settings.texts() {
            if is_switch(key) && value == "true" {
                fragment.append_key_only(key.name());
            } else {
                fragment.append_pair(key.name(), &value);
            }
        }
        if let Some(lesson) = &self.lesson {
            fragment.append_pair("lesson", lesson);
        }
        if let Some(step) = self.step {
            fragment.append_pair("step", &(step + 1).to_string());
        }
        if let Some(state) = &self.state {
            let packed = files::zlib(state.as_bytes());
            fragment.append_pair("state", &BASE64_URL_SAFE_NO_PAD.encode(packed));
        }
        fragment.finish()
    }

    fn set(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            "link" => {}
            "teach" => self.teaches = true,
            "saver" => self.is_saver = true,
            "lesson" => self.lesson = Some(value.to_owned()),
            "step" => {
                let step = value.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
                self.step =
                    Some(step.with_context(|| format!("step cannot be '{value}': count from 1"))?);
            }
            "state" => self.state = Some(unpack(value)?),
            "config" => bail!("config {DESKTOP_ONLY}"),
            name => {
                let key = Key::named(name, &OWN_KEYS).map_err(Error::msg)?;
                ensure!(key.describe().scope != Scope::Window, "{name} {DESKTOP_ONLY}");
                let value = if value.is_empty() && is_switch(key) { "true" } else { value };
                self.settings.set(key, value).map_err(Error::msg)?;
            }
        }
        Ok(())
    }
}

fn is_switch(key: Key) -> bool {
    matches!(key.describe().form, Form::Switch)
}

fn unpack(state: &str) -> Result<String> {
    const DAMAGED: &str = "its curve is cut short or damaged. Ask for the whole link again";
    // A link in running text often takes the full stop or the bracket along.
    let state = state.trim_end_matches(['.', ',', ')', '>', '=', ' ']);
    let packed = BASE64_URL_SAFE_NO_PAD.decode(state).ok().context(DAMAGED)?;
    let bytes = files::expand(ZlibDecoder::new(&packed[..]), MAX_MEGABYTES as u64, DAMAGED)?;
    String::from_utf8(bytes).ok().context(DAMAGED)
}
