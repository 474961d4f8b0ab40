//! Comparing screenshots.

use std::time::Duration;

use image::RgbImage;
use x11rb::protocol::xproto::Window;

use crate::process::{let_tested_span_pass, wait_for};
use crate::test_display::TestDisplay;

/// The background of the classroom.
pub const PAPER: [u8; 3] = [0xfb, 0xfa, 0xf5];

/// Whether two pictures differ only as two ways of smoothing an edge do.
pub fn alike(a: &RgbImage, b: &RgbImage) -> bool {
    let far_apart = a.iter().zip(b.iter()).filter(|(a, b)| a.abs_diff(**b) > 32).count();
    a.dimensions() == b.dimensions() && far_apart < a.len() / 4000
}

/// How many pixels are bright.
pub fn bright_pixels(image: &RgbImage) -> usize {
    image.pixels().filter(|pixel| pixel.0.iter().any(|&channel| channel > 100)).count()
}

impl TestDisplay {
    /// The picture that `casteljau export` makes with these arguments.
    pub fn exported(&self, arguments: &str) -> RgbImage {
        assert!(
            self.casteljau(&format!("export -o expected.png {arguments}"))
                .status()
                .unwrap()
                .success()
        );
        image::open(self.home().join("expected.png")).unwrap().into_rgb8()
    }

    /// Waits until the window shows what `export` makes with these arguments.
    #[track_caller]
    pub fn wait_for_export(&self, window: Window, arguments: &str) {
        let expected = self.exported(arguments);
        self.wait_for_screenshot(window, &format!("the picture of `export {arguments}`"), |seen| {
            alike(seen, &expected)
        });
    }

    /// Checks that this painter, and no other in its place, shows what `export` makes.
    #[track_caller]
    pub fn see_export_with(&self, painter: &str, arguments: &str) {
        let mut command = self.casteljau(&format!("--paused {arguments}"));
        let _program = self.logged(command.env("CASTELJAU_PAINTER", painter));
        self.wait_for_export(self.windows(1)[0], arguments);
        assert_eq!(std::fs::read_to_string(self.home().join("log")).unwrap(), "");
    }

    /// Waits until something is lit in the window, and then until that changes.
    #[track_caller]
    pub fn wait_for_movement(&self, window: Window) {
        let first = self.wait_for_screenshot(window, "a picture", |seen| bright_pixels(seen) > 100);
        self.wait_for_screenshot(window, "movement", |seen| !alike(seen, &first));
    }

    /// Runs an xdotool command, and waits until the window's picture has changed.
    #[track_caller]
    pub fn act_and_see(&self, window: Window, action: &str) {
        let before = self.screenshot(window).unwrap();
        self.run(&format!("xdotool {action}"));
        self.wait_for_screenshot(window, action, |seen| !alike(seen, &before));
    }

    /// Waits for the classroom's first picture.
    #[track_caller]
    pub fn wait_for_classroom(&self, window: Window) -> RgbImage {
        self.wait_for_screenshot(window, "the classroom", |seen| seen[(2, 2)].0 == PAPER)
    }

    /// Waits until a whole second passes in which nothing is drawn.
    #[track_caller]
    pub fn wait_until_idle(&self) {
        self.track_damage();
        wait_for("drawing to stop", || {
            let_tested_span_pass(Duration::from_secs(1));
            (self.frames() == 0).then_some(())
        });
    }
}
