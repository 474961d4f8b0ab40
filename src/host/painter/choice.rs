//! What is settled about the painter before any driver is loaded, and telling the user the outcome.

use std::cell::RefCell;
use std::path::PathBuf;

use crate::host::target::{Stacking, Target};
use crate::host::window::processes::is_first_process;
use crate::render::gpu::driver;
use crate::support::report::report;
use crate::system::card_use::{self, CardUse};
use crate::system::heartbeat;

const VARIABLE: &str = "CASTELJAU_PAINTER";
/// This variable tells a process that it has started afresh, since its driver gave it no window.
pub const RESTART_VARIABLE: &str = "CASTELJAU_DRIVER_FAILED";

/// Why the software painter paints.
#[derive(Clone, Debug, thiserror::Error)]
pub enum NoCard {
    #[error("{VARIABLE} asks for it")]
    Declined,
    #[error(
        "a saver died while it had the graphics card. Savers do without it for a day, or until you delete {}",
        .0.display()
    )]
    Crashed(PathBuf),
    #[error("the graphics driver would not open a window")]
    NoWindow,
    #[error("OpenGL is only emulated, by {0}")]
    Emulated(String),
    /// There is no way to reach a card.
    #[error("{0}")]
    Unavailable(String),
    #[error("{renderer} failed: {cause}")]
    Failed { renderer: String, cause: String },
}

/// What the user and the past have to say about the painter.
#[derive(Clone, Debug)]
pub struct PainterChoice {
    /// Why no driver is to be loaded at all.
    pub refusal: Option<NoCard>,
    /// Whether the GPU painter is wanted even where OpenGL is emulated.
    pub is_gpu_forced: bool,
    audience: Audience,
    last_words: RefCell<String>,
}

/// Who reads standard error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Audience {
    /// Whoever opened a window.
    User,
    /// Whoever started the saver, perhaps by way of the waiting process and its log.
    SaverOwner,
    /// A screensaver's host, which may print it over the show.
    Host,
}

impl PainterChoice {
    /// Reads the user's wish, and for a saver looks for an earlier crash.
    pub fn new(target: &Target) -> Self {
        let audience = match target {
            Target::Monitors { stacking: Stacking::Saver, .. } => Audience::SaverOwner,
            Target::Inside(_) => Audience::Host,
            _ => Audience::User,
        };
        let mut choice =
            Self { refusal: None, is_gpu_forced: false, audience, last_words: RefCell::default() };
        let wish = std::env::var_os(VARIABLE).unwrap_or_default();
        let wish = wish.to_string_lossy();
        let is_restarted = std::env::var_os(RESTART_VARIABLE).is_some();
        match wish.trim().to_lowercase().as_str() {
            "" => {}
            "cpu" => choice.refusal = Some(NoCard::Declined),
            "gpu" | "card" => choice.is_gpu_forced = true,
            // The process has said so already, before it restarted.
            _ if is_restarted => {}
            _ => report(format_args!("{VARIABLE} takes cpu or gpu, so '{wish}' is ignored")),
        }
        if is_restarted {
            choice.refusal = Some(NoCard::NoWindow);
        }
        if choice.refusal.is_none() && choice.is_saver() {
            choice.refusal = card_use::recent_crash().map(NoCard::Crashed);
        }
        choice
    }

    /// To be called before a driver is loaded, and held for as long as the card is in use.
    pub fn begin_use(&self) -> Result<CardUse, NoCard> {
        match &self.refusal {
            Some(refusal) => Err(refusal.clone()),
            None if self.is_saver() => Ok(CardUse::begin()),
            None => Ok(CardUse::default()),
        }
    }

    /// Fails if the renderer of this name is an emulator, which costs more than the software painter.
    pub fn accept(&self, renderer: &str) -> Result<(), NoCard> {
        if driver::is_emulator(renderer) && !self.is_gpu_forced {
            return Err(NoCard::Emulated(renderer.to_owned()));
        }
        Ok(())
    }

    /// The words for the GPU painter, which the saver's log gets too.
    pub fn announce_gpu(&self, renderer: &str) -> String {
        let wish =
            if self.is_gpu_forced { format!("{VARIABLE} asks for it and ") } else { String::new() };
        self.announce(
            format!("painter: gpu, since {wish}{renderer} painted a test picture correctly"),
            false,
        )
    }

    /// The words for the software painter, which the saver's log gets too.
    pub fn announce_cpu(&self, reason: &NoCard) -> String {
        let is_fault = match reason {
            NoCard::Crashed(_) | NoCard::NoWindow | NoCard::Failed { .. } => true,
            NoCard::Unavailable(_) => self.is_gpu_forced,
            NoCard::Declined | NoCard::Emulated(_) => false,
        };
        self.announce(format!("painter: cpu, since {reason}"), is_fault)
    }

    fn announce(&self, words: String, is_fault: bool) -> String {
        let has_log = heartbeat::is_wanted();
        // Each monitor has a painter of its own, and one line will do for all that are alike.
        let is_new = self.last_words.replace(words.clone()) != words;
        let is_wanted =
            if is_fault { self.audience != Audience::Host } else { has_log && is_first_process() };
        if is_new && is_wanted {
            report(&words);
        }
        words
    }

    fn is_saver(&self) -> bool {
        self.audience != Audience::User
    }
}
