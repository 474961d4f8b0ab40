//! Entry points for the benchmarks. They are no part of the public library.

use crate::picture::{Appearance, LayerCache, Size, Theme};
use crate::show::{Playlist, SceneOptions, Show, ShowSettings, scenes};
use crate::window::{DrawList, Mesh};

/// Returns a function that builds the picture and the triangles of a full HD frame at a time.
///
/// Like the window, it makes triangles only for those marks of the static layer that are new.
pub fn frame_builder(degree: usize) -> impl FnMut(f64) -> usize {
    let degrees = degree.to_string().parse().expect("a degree from 1 to 64");
    let appearance = Appearance::new(Theme::built_in().swap_remove(0).into());
    let mut show = Show::new(
        ShowSettings {
            seed: 1,
            duration: None,
            playlist: Playlist::random(
                &[scenes::curve::KIND],
                SceneOptions { degrees, ..SceneOptions::default() },
            ),
        },
        Size::FULL_HD,
        appearance,
    );
    let mut mesh = Mesh::default();
    let mut draw_list = DrawList::default();
    let mut cache = LayerCache::default();
    move |time| {
        let picture = show.picture(time);
        for update in cache.update(&picture).into_iter().flatten() {
            for batch in update.batches() {
                mesh.clear();
                mesh.add(batch);
            }
        }
        draw_list.rebuild(&picture.marks);
        draw_list.mesh.vertices.len()
    }
}

/// What `--scenes` takes.
pub fn scene_names() -> Vec<&'static str> {
    scenes::ALL.iter().map(|kind| kind.name).collect()
}
