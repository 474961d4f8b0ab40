//! A way in for the benchmarks. It is no part of the public library.

use crate::picture::{Look, Size, Style, Theme};
use crate::show::{Programme, Settings, Show};
use crate::window::Mesh;

/// Returns a function that builds the picture and the triangles of a full HD frame at a time.
///
/// Like the window, it makes triangles only for those marks of the sheet that are new.
pub fn frame_builder(degree: usize) -> impl FnMut(f64) -> usize {
    let degrees = degree.to_string().parse().expect("a degree from 1 to 64");
    let look = Look {
        theme: Theme::built_in().swap_remove(0).into(),
        style: Style::default(),
        construction: true,
    };
    let mut show = Show::new(
        Settings { seed: 1, duration: None, programme: Programme::curves(degrees) },
        Size::FULL_HD,
        look,
    );
    let mut mesh = Mesh::default();
    let mut done = 0;
    move |time| {
        let picture = show.picture(time);
        let sheet = picture.sheet.as_ref().map_or(&[][..], |sheet| &sheet.marks[..sheet.shown]);
        mesh.rebuild(sheet.get(done..).unwrap_or_default());
        mesh.rebuild(&picture.marks);
        done = sheet.len();
        mesh.vertices.len()
    }
}
