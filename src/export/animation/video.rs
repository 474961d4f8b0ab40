//! Writing MP4 and WebM, through ffmpeg.

use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};

use super::frames::{Animation, FrameRenderer, in_parallel};

pub const MP4: &str = "-f mp4 -c:v libx264 -preset fast -crf 18 -movflags +faststart";
pub const WEBM: &str =
    "-f webm -c:v libvpx-vp9 -crf 28 -b:v 0 -deadline realtime -cpu-used 6 -row-mt 1";
/// The ffmpeg options that suit every player: even sides, and the colours of HD video.
const PLAYABLE: &str =
    "-vf scale=ceil(iw/2)*2:ceil(ih/2)*2:out_color_matrix=bt709 -pix_fmt yuv420p -colorspace bt709";

/// Writes the video to `path`, with the ffmpeg options in `encoding`.
pub fn write(animation: &impl Animation, fps: u32, encoding: &str, path: &Path) -> Result<()> {
    // The log is a file, since ffmpeg could fill a pipe and block while it is being fed frames.
    let mut log = tempfile::tempfile()?;
    let options = format!(
        "-y -loglevel error -xerror -f rawvideo -pix_fmt rgb24 -s {} -r {fps} -i - {PLAYABLE} {encoding}",
        animation.size()
    );
    let mut command = Command::new("ffmpeg");
    // An absolute path cannot be taken for an option or a protocol.
    command.args(options.split(' ')).arg(std::path::absolute(path)?);
    let mut ffmpeg = match command.stdin(Stdio::piped()).stderr(log.try_clone()?).spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            bail!("video needs ffmpeg, which is not installed. Install it, or export a .gif")
        }
        spawned => spawned.context("cannot start ffmpeg")?,
    };
    let mut input = ffmpeg.stdin.take().context("no pipe to ffmpeg")?;
    let frames = ((animation.seconds() * f64::from(fps)).round() as u64).max(1);
    let worker = |mut renderer: FrameRenderer<_>| {
        move |batch: std::ops::Range<u64>| {
            renderer.render(batch.start as f64 / f64::from(fps)).to_vec()
        }
    };
    let fed = in_parallel(animation, frames, 1, worker, |frame| Ok(input.write_all(&frame)?));
    drop(input);
    if !ffmpeg.wait()?.success() || fed.is_err() {
        log.rewind()?;
        let message = io::read_to_string(log.take(4096)).unwrap_or_default();
        bail!("ffmpeg failed: {}", message.lines().next().unwrap_or("it did not say why"));
    }
    Ok(())
}
