//! Entry points for the benchmarks. They are no part of the public library.

use crate::picture::{Appearance, Size, Style, Theme};
use crate::show::{Playlist, SceneOptions, Show, ShowSettings, scenes};
use crate::window::Mesh;

/// Returns a function that builds the picture and the triangles of a full HD frame at a time.
///
/// Like the window, it makes triangles only for those marks of the static layer that are new.
pub fn frame_builder(degree: usize) -> impl FnMut(f64) -> usize {
    let degrees = degree.to_string().parse().expect("a degree from 1 to 64");
    let appearance = Appearance {
        theme: Theme::built_in().swap_remove(0).into(),
        style: Style::default(),
        construction: true,
    };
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
    let mut done = 0;
    move |time| {
        let picture = show.picture(time);
        let static_layer = picture
            .static_layer
            .as_ref()
            .map_or(&[][..], |static_layer| &static_layer.marks[..static_layer.shown]);
        mesh.rebuild(static_layer.get(done..).unwrap_or_default());
        mesh.rebuild(&picture.marks);
        done = static_layer.len();
        mesh.vertices.len()
    }
}

/// What `--scenes` takes.
pub fn scene_names() -> Vec<&'static str> {
    scenes::ALL.iter().map(|kind| kind.name).collect()
}
