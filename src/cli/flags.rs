//! The show's options on the command line: a flag for each key of the settings, and `--config`.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};

use crate::settings::{Form, Key, Settings};

const HEADING: &str = "Show options";
const CONFIG: &str = "config";

/// The show's options, as the command line gives them.
#[derive(Clone, Debug, Default)]
pub struct ShowFlags {
    pub settings: Settings,
    pub config: Option<PathBuf>,
}

impl Args for ShowFlags {
    fn augment_args(command: Command) -> Command {
        let config = Arg::new(CONFIG)
            .long(CONFIG)
            .value_name("FILE")
            .value_parser(clap::value_parser!(PathBuf))
            .help("The settings file [default: see `casteljau settings`]");
        let flags = Key::all().filter_map(flag).chain([config]);
        command.args(flags.map(|flag| flag.help_heading(HEADING)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for ShowFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self::default();
        flags.update_from_arg_matches(matches)?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for key in Key::all().filter(|&key| key != Key::Files) {
            if let Some(one_key) = matches.get_one::<Settings>(key.name()) {
                self.settings.copy(&[key], one_key);
            }
        }
        self.config = matches.get_one(CONFIG).cloned();
        Ok(())
    }
}

fn flag(key: Key) -> Option<Arg> {
    let description = key.describe();
    let flag = Arg::new(description.name)
        .long(description.name)
        .help(description.help)
        .value_parser(KeyParser(key));
    Some(match description.form {
        Form::Switch => flag
            .value_name("BOOL")
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true")
            .hide_possible_values(true),
        Form::Numbers(placeholder) => flag.value_name(placeholder).allow_hyphen_values(true),
        Form::Words(placeholder, _) => flag.value_name(placeholder),
        Form::Paths => return None,
    })
}

/// Reads a flag's value into settings that have only its key.
#[derive(Clone)]
struct KeyParser(Key);

impl TypedValueParser for KeyParser {
    type Value = Settings;

    fn parse_ref(
        &self,
        command: &Command,
        flag: Option<&Arg>,
        value: &OsStr,
    ) -> Result<Settings, clap::Error> {
        let key = self.0;
        let read = move |text: String| {
            let mut settings = Settings::default();
            settings.read(key, &text).map(|()| settings)
        };
        StringValueParser::new().try_map(read).parse_ref(command, flag, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        match self.0.describe().form {
            Form::Switch => Some(Box::new(["true", "false"].into_iter().map(PossibleValue::new))),
            Form::Words(_, choices) if !choices.is_empty() => Some(Box::new(
                choices.into_iter().map(|(name, help)| PossibleValue::new(name).help(help)),
            )),
            _ => None,
        }
    }
}
