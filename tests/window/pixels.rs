//! Comparing screenshots.

use std::time::Duration;

use image::RgbImage;
use x11rb::protocol::xproto::Window;

use crate::process::wait_for;
use crate::test_display::TestDisplay;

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

    /// Waits until something is lit in the window, and then until that changes.
    #[track_caller]
    pub fn wait_for_movement(&self, window: Window) {
        let first = self.wait_for_screenshot(window, "a picture", |seen| bright_pixels(seen) > 100);
        self.wait_for_screenshot(window, "movement", |seen| !alike(seen, &first));
    }

    /// Waits until a whole second passes in which nothing is drawn.
    #[track_caller]
    pub fn wait_until_idle(&self) {
        self.track_damage();
        wait_for("drawing to stop", || {
            std::thread::sleep(Duration::from_secs(1));
            (self.frames() == 0).then_some(())
        });
    }
}
