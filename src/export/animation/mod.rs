//! Animations of the show and of lessons, as GIF and as video.

mod frames;
mod gif;
mod lesson;
mod show;
mod video;

use std::path::Path;

use anyhow::Result;

use super::Animated;
use crate::support::files;
use frames::Animation;
pub use lesson::LessonAnimation;
pub use show::ShowAnimation;

const VIDEO_FPS: u32 = 60;

impl Animated {
    /// Writes the animation to `path`, at `fps` or else at the format's own rate.
    pub fn save(self, animation: &impl Animation, fps: Option<u32>, path: &Path) -> Result<()> {
        let video = |encoding| {
            files::replace_by_name(path, |temporary| {
                video::write(animation, fps.unwrap_or(VIDEO_FPS), encoding, temporary)
            })
        };
        match self {
            Self::Gif => files::replace(path, |out| gif::write(animation, fps, out)),
            Self::Mp4 => video(video::MP4),
            Self::WebM => video(video::WEBM),
        }
    }
}
