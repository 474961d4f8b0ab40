//! Deciding what a start opens, and where. Nothing here asks the system anything.

use crate::host::{Stacking, Target};
use crate::settings::{Key, Settings, UsageError};
use crate::system::Monitor;

/// What the command line asks to start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Show,
    /// An ordinary window, on the settings panel.
    Panel,
    Classroom,
    Saver,
    /// The bare show in this window of another program's.
    Inside(u64),
    /// The bare show on the desktop's background.
    Background,
}

/// What the desktop is like at the start.
#[derive(Clone, Debug, Default)]
pub struct Desk {
    /// `None` if a program cannot choose its monitor here, or if the start has no need to know.
    pub monitors: Option<Vec<Monitor>>,
    /// The name by which `monitors` lists the monitor that is asked for, if that is another name.
    pub listed_name: Option<String>,
    /// Whether another process already fills the monitor that the settings file names.
    pub is_stored_monitor_filled: bool,
    /// Whether a waiting process made this start, from a command line that was typed long ago.
    pub is_unattended: bool,
}

/// Where a start opens, and what the user should know about that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub target: Target,
    pub remark: Option<String>,
}

impl Start {
    /// Whether this start has no controls.
    pub fn is_bare(self) -> bool {
        matches!(self, Self::Saver | Self::Inside(_) | Self::Background)
    }

    /// The keys of the settings file that this start takes no notice of.
    pub fn ignored_keys(self) -> &'static [Key] {
        // What is set for the window must not leave a screensaver still, or a monitor bare.
        if self.is_bare() { &[Key::Paused, Key::Monitor] } else { &[] }
    }

    /// The monitor that this start asks for, by its number, its name or `all`.
    pub fn monitor(self, stored: &Settings, given: &Settings) -> Option<String> {
        let mut stored = stored.clone();
        stored.remove(self.ignored_keys());
        match self {
            Self::Panel | Self::Inside(_) => None,
            _ => stored.under(given).monitor,
        }
    }

    /// Whether [`plan`] needs the list of monitors, which takes a while to get.
    pub fn needs_monitors(self, stored: &Settings, given: &Settings) -> bool {
        matches!(self, Self::Saver | Self::Background) || self.monitor(stored, given).is_some()
    }
}

/// Where to open, given the settings file, the command line and the desktop.
pub fn plan(
    start: Start,
    stored: &Settings,
    given: &Settings,
    desk: &Desk,
) -> Result<Plan, UsageError> {
    let is_fullscreen = stored.under(given).fullscreen == Some(true);
    let ordinary = if is_fullscreen { Target::Fullscreen } else { Target::Window };
    let just = |target| Ok(Plan { target, remark: None });
    let stacking = match start {
        Start::Panel => return just(Target::Window),
        Start::Inside(id) => return just(Target::Inside(id)),
        _ if !start.needs_monitors(stored, given) => return just(ordinary),
        Start::Show => Stacking::Pinned,
        // The classroom is there to be worked in, so it takes the focus.
        Start::Classroom => Stacking::Normal,
        Start::Saver => Stacking::Saver,
        Start::Background => Stacking::Background,
    };
    let monitors = match &desk.monitors {
        Some(monitors) => &monitors[..],
        None if start == Start::Background => &[],
        None => return just(Target::Fullscreen),
    };
    let every_monitor = Target::Monitors { name: None, stacking };
    let Some(choice) = start.monitor(stored, given) else { return just(every_monitor) };

    let is_stored = given.monitor.is_none();
    if start == Start::Show && is_stored && desk.is_stored_monitor_filled {
        // With the settings file's monitor already filled, an ordinary window is of more use.
        return just(ordinary);
    }
    if choice.eq_ignore_ascii_case("all") {
        return match monitors.first() {
            Some(first) if start == Start::Classroom => just(filling(first, stacking)),
            _ => just(every_monitor),
        };
    }
    match find(desk.listed_name.as_ref().unwrap_or(&choice), monitors) {
        Ok(monitor) => just(filling(monitor, stacking)),
        // Neither the settings file nor a waiting process knows what is plugged in today.
        Err(_) if is_stored || desk.is_unattended => Ok(Plan {
            target: if start.is_bare() { every_monitor } else { ordinary },
            remark: Some(format!("There is no monitor '{choice}' at the moment")),
        }),
        Err(error) => Err(error),
    }
}

/// Each monitor with its number, as `casteljau monitors` lists them.
pub fn numbered(monitors: &[Monitor]) -> Vec<String> {
    monitors.iter().zip(1..).map(|(monitor, number)| format!("{number}  {monitor}")).collect()
}

fn filling(monitor: &Monitor, stacking: Stacking) -> Target {
    Target::Monitors { name: Some(monitor.name.clone()), stacking }
}

/// The monitor with this number or name.
fn find<'a>(choice: &str, monitors: &'a [Monitor]) -> Result<&'a Monitor, UsageError> {
    let by_number = || monitors.get(choice.parse::<usize>().ok()?.checked_sub(1)?);
    let by_name = || monitors.iter().find(|monitor| monitor.name.eq_ignore_ascii_case(choice));
    by_number().or_else(by_name).ok_or_else(|| {
        let list = numbered(monitors).join(";  ");
        UsageError(format!(
            "there is no monitor '{choice}'. Use all, or a number or a name from:\n{list}"
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::Size;
    use crate::system::ScreenRect;

    fn settings(pairs: &str) -> Settings {
        let mut settings = Settings::default();
        for (name, value) in pairs.split(' ').filter_map(|pair| pair.split_once('=')) {
            settings.set(Key::named(name, &[]).unwrap(), value).unwrap();
        }
        settings
    }

    fn two_monitors() -> Desk {
        let geometry = ScreenRect { x: 0, y: 0, size: Size::FULL_HD };
        let monitor = |name: &str| Monitor { name: name.to_owned(), geometry, is_primary: false };
        Desk { monitors: Some(vec![monitor("eDP"), monitor("HDMI")]), ..Desk::default() }
    }

    fn on(name: Option<&str>, stacking: Stacking) -> Target {
        Target::Monitors { name: name.map(String::from), stacking }
    }

    #[test]
    fn each_start_opens_where_the_flags_or_else_the_file_say() {
        for (start, stored, given, target) in [
            (Start::Show, "", "", Target::Window),
            (Start::Show, "fullscreen=true", "", Target::Fullscreen),
            (Start::Show, "monitor=2", "", on(Some("HDMI"), Stacking::Pinned)),
            (Start::Show, "monitor=2", "monitor=edp", on(Some("eDP"), Stacking::Pinned)),
            (Start::Show, "monitor=2", "fullscreen=false", Target::Window),
            (Start::Show, "", "monitor=ALL", on(None, Stacking::Pinned)),
            (Start::Panel, "monitor=2 fullscreen=true", "", Target::Window),
            (Start::Classroom, "monitor=all", "", on(Some("eDP"), Stacking::Normal)),
            (Start::Saver, "monitor=2", "", on(None, Stacking::Saver)),
            (Start::Saver, "", "monitor=2", on(Some("HDMI"), Stacking::Saver)),
            (Start::Background, "monitor=2", "", on(None, Stacking::Background)),
            (Start::Inside(7), "", "monitor=9", Target::Inside(7)),
        ] {
            let plan = plan(start, &settings(stored), &settings(given), &two_monitors()).unwrap();
            assert_eq!(plan, Plan { target, remark: None }, "{start:?} {stored} {given}");
        }
    }

    #[test]
    fn a_missing_monitor_is_an_error_only_if_it_has_just_been_typed() {
        let (nothing, third) = (Settings::default(), settings("monitor=3"));
        assert!(plan(Start::Show, &nothing, &third, &two_monitors()).is_err());
        let stored = plan(Start::Show, &third, &nothing, &two_monitors()).unwrap();
        assert!(stored.target == Target::Window && stored.remark.is_some());
        let desk = Desk { is_unattended: true, ..two_monitors() };
        let unattended = plan(Start::Saver, &nothing, &third, &desk).unwrap();
        assert!(unattended.target == on(None, Stacking::Saver) && unattended.remark.is_some());
    }

    #[test]
    fn a_monitor_that_is_filled_or_cannot_be_chosen_gives_way() {
        let (nothing, second) = (Settings::default(), settings("monitor=2"));
        let filled = Desk { is_stored_monitor_filled: true, ..two_monitors() };
        for (desk, target) in [(filled, Target::Window), (Desk::default(), Target::Fullscreen)] {
            assert_eq!(plan(Start::Show, &second, &nothing, &desk).unwrap().target, target);
        }
    }
}
