//! `casteljau export`: a picture in a file.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::Usage;
use super::options::ShowOptions;
use super::setup::Setup;
use crate::export::{self, Format};
use crate::files;
use crate::picture::Size;
use crate::show::Moment;

#[derive(Args, Debug)]
pub struct Export {
    /// The file to write: .png
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    #[command(flatten)]
    show: ShowOptions,
}

impl Export {
    pub fn run(&self, setup: &Setup) -> Result<()> {
        let Format::Png = Format::of(&self.output)
            .map_err(|cure| Usage(format!("cannot export to {}: {cure}", self.output.display())))?;
        let mut show = setup.show(Size::FULL_HD)?;
        let time = setup.moment(&show).unwrap_or(show.time_at(0, Moment::TELLING));
        files::replace(&self.output, |out| export::png(&show.picture(time), out))
    }
}
