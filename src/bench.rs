//! Entry points for the benchmarks. They are no part of the public library.

#![cfg(all(feature = "program", not(target_family = "wasm")))]
#![doc(hidden)]

use crate::drawing::{self, Outlines};
use crate::picture::{Appearance, Size, Theme};
pub use crate::render::gpu::GpuWork;
use crate::render::gpu::WorkCounter;
use crate::render::software::Raster;
use crate::show::{Degrees, Playlist, SceneKind, SceneOptions, Show, ShowSettings, scenes};

/// Reads an SVG file, and returns the remark on it if there is one.
pub fn read_svg(text: &str) -> Option<String> {
    let mut remarks = Vec::new();
    drawing::from_bytes("a.svg".as_ref(), text.as_bytes(), Outlines::Visible, &mut remarks)
        .expect("the benchmark's own file");
    remarks.pop()
}

/// What `--scenes` takes.
pub fn scene_names() -> Vec<&'static str> {
    scenes::ALL.iter().map(|kind| kind.name).collect()
}

/// A show with both painters and no window.
pub struct OffscreenShow {
    show: Show,
    raster: Raster,
    counter: WorkCounter,
}

impl OffscreenShow {
    /// Single curves, and between them this kind of scene, as in the default show.
    pub fn new(scene_name: &str, degree: Option<usize>, [width, height]: [u32; 2]) -> Self {
        let mut kinds = scenes::ALL.to_vec();
        kinds.retain(|kind| [scene_name, scenes::curve::KIND.name].contains(&kind.name));
        Self::of(&kinds, degree, 1, Size::new(width, height))
    }

    /// The default show of this seed, in full HD.
    pub fn by_default(seed: u64) -> Self {
        Self::of(&scenes::by_default(), None, seed, Size::FULL_HD)
    }

    fn of(kinds: &[SceneKind], degree: Option<usize>, seed: u64, size: Size) -> Self {
        let options =
            SceneOptions { degrees: degree.map(Degrees::only), ..SceneOptions::default() };
        let playlist = Playlist::random(kinds, options);
        let settings = ShowSettings { seed, duration: None, playlist, clock: Default::default() };
        let appearance = Appearance::new(Theme::built_in().swap_remove(0).into());
        let show = Show::new(settings, size, appearance);
        Self { show, raster: Raster::default(), counter: WorkCounter::default() }
    }

    /// The index of the scene at this time, and the name of its kind.
    pub fn scene_at(&self, time: f64) -> (u64, &'static str) {
        let (index, _) = self.show.locate(time);
        (index, self.show.kind(index).expect("the scenes are random").name)
    }

    /// Makes the frame at this time, and paints it on the processor.
    pub fn paint(&mut self, time: f64) {
        let picture = self.show.picture(time);
        self.raster.paint_changes(&picture, |tile| _ = std::hint::black_box(tile));
    }

    /// Makes the frame at this time and its triangles, and counts what a driver would be given.
    pub fn gpu_work(&mut self, time: f64) -> GpuWork {
        let picture = self.show.picture(time);
        self.counter.count(&picture)
    }
}
