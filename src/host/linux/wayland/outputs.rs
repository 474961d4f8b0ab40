//! Wayland's outputs, as monitors with a scale and a refresh rate.

use smithay_client_toolkit::output::{OutputInfo, OutputState};
use smithay_client_toolkit::reexports::client::protocol::wl_output::{Transform, WlOutput};

use crate::picture::Size;
use crate::system::{Monitor, ScreenRect};

/// One output.
pub struct Output {
    pub handle: WlOutput,
    /// The monitor, with its position in the compositor's units and its size in pixels.
    pub monitor: Monitor,
    /// Pixels to one of the compositor's units.
    pub scale: f64,
    /// The refresh rate in hertz.
    pub refresh_rate: f64,
}

/// The outputs that have told us about themselves, from the left.
pub fn list(state: &OutputState) -> Vec<Output> {
    let mut outputs: Vec<Output> =
        state.outputs().filter_map(|handle| describe(&state.info(&handle)?, handle)).collect();
    outputs.sort_by_key(|output| (output.monitor.geometry.x, output.monitor.geometry.y));
    outputs
}

fn describe(info: &OutputInfo, handle: WlOutput) -> Option<Output> {
    let mode = info.modes.iter().rfind(|mode| mode.current)?;
    let (across, down) = mode.dimensions;
    let size = match info.transform {
        Transform::_90 | Transform::_270 | Transform::Flipped90 | Transform::Flipped270 => {
            Size::new(down as u32, across as u32)
        }
        _ => Size::new(across as u32, down as u32),
    };
    let (x, y) = info.logical_position.unwrap_or(info.location);
    let name = info.name.clone().unwrap_or_else(|| format!("output-{}", info.id));
    Some(Output {
        handle,
        monitor: Monitor { name, geometry: ScreenRect { x, y, size }, is_primary: false },
        scale: scale(size.width, info.logical_size.map(|(width, _)| width), info.scale_factor),
        refresh_rate: f64::from(mode.refresh_rate) / 1000.0,
    })
}

/// An output gives its scale rounded up. The true one follows from its two widths, except where
/// the compositor lays out its outputs in pixels, as GNOME may.
fn scale(pixels: u32, units: Option<i32>, rounded_up: i32) -> f64 {
    let whole = f64::from(rounded_up.max(1));
    let exact = units.map(|units| f64::from(pixels) / f64::from(units));
    exact.filter(|exact| exact.ceil() == whole).unwrap_or(whole)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fractional_scale_is_found_where_the_sizes_show_it() {
        assert_eq!(scale(3840, Some(2560), 2), 1.5);
        assert_eq!(scale(3840, Some(1920), 2), 2.0);
        assert_eq!(scale(3840, Some(3840), 2), 2.0);
        assert_eq!(scale(1920, Some(0), 1), 1.0);
        assert_eq!(scale(1920, None, 0), 1.0);
    }
}
