//! The WebAssembly module's imports and exports. `assets/web/program.js` is the other side.

// No other build has this file, so none can find dead code in it.
#![deny(dead_code)]

use std::cell::RefCell;

use super::canvas::PutTile;
use super::page::Page;
use crate::curve::xy;
use crate::geometry::Rect;
use crate::picture::font::{self, Bitmap, HostText};
use crate::render::software::Tile;

// SAFETY: each reads or writes only the memory that its arguments describe, and keeps none of it.
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Copies the next message, or its attachment, into memory.
    fn read_message(part: u32, bytes: *mut u8);
    fn write_reply(json: *const u8, length: usize);
    fn put_pixels(rgba: *const u32, left: usize, top: usize, width: usize, height: usize);
    fn report_panic(text: *const u8, length: usize);
    fn measure_text(text: *const u8, length: usize) -> f64;
    /// Fills `width` by `height` bytes, with the baseline starting at `x` and `y`.
    fn draw_text(
        text: *const u8,
        length: usize,
        size: f64,
        x: f64,
        y: f64,
        coverage: *mut u8,
        width: usize,
        height: usize,
    );
}

thread_local! {
    static PAGE: RefCell<Option<Page>> = const { RefCell::new(None) };
}

/// Starts the page, from a [`Start`](super::messages::Start) of this many bytes.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn start(length: usize) {
    std::panic::set_hook(Box::new(|panic| {
        let text = crate::support::panics::description(panic);
        // SAFETY: the text is that long.
        unsafe { report_panic(text.as_ptr(), text.len()) };
    }));
    HostText { width: text_width, rasterise }.install();
    let start = serde_json::from_slice(&receive(0, length)).expect("the page's own message");
    let mut rgba = Vec::new();
    let put_tile = PutTile(Box::new(move |tile| put(tile, &mut rgba)));
    PAGE.set(Some(Page::new(start, put_tile)));
}

/// Carries out a [`Request`](super::messages::Request) of this many bytes, and replies.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn handle(length: usize, attached: usize, now: f64) {
    let request = serde_json::from_slice(&receive(0, length)).expect("the page's own message");
    let reply = PAGE.with_borrow_mut(|page| {
        let page = page.as_mut().expect("it has been started");
        page.handle(request, receive(1, attached), now)
    });
    let json = serde_json::to_vec(&reply).expect("a reply is plain data");
    // SAFETY: the JSON is that long.
    unsafe { write_reply(json.as_ptr(), json.len()) };
}

fn receive(part: u32, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    // SAFETY: the page has said that this part is that long.
    unsafe { read_message(part, bytes.as_mut_ptr()) };
    bytes
}

fn put(tile: &Tile, rgba: &mut Vec<u32>) {
    let width = tile.columns.len();
    let height = tile.rows.len();
    rgba.clear();
    // A canvas has red where a tile has blue.
    let swapped =
        |pixel: &u32| 0xff00_0000 | (pixel & 0xff) << 16 | pixel & 0xff00 | (pixel >> 16) & 0xff;
    rgba.extend(tile.pixels[..width * height].iter().map(swapped));
    // SAFETY: there are `width` by `height` pixels.
    unsafe { put_pixels(rgba.as_ptr(), tile.columns.start, tile.rows.start, width, height) };
}

fn text_width(text: &str) -> f64 {
    // SAFETY: the text is that long.
    unsafe { measure_text(text.as_ptr(), text.len()) }
}

fn rasterise(text: &str, size: f64) -> Bitmap {
    let min = (xy(-0.2, -1.2) * size).rounded();
    let bounds = Rect::new(min, xy(font::width(text, size) + 0.2 * size, 0.5 * size).rounded());
    let [width, height] = bounds.size().0.map(|side| side as usize);
    let mut coverage = vec![0; width * height];
    // SAFETY: the text is that long, and there are `width` by `height` bytes to fill.
    unsafe {
        draw_text(
            text.as_ptr(),
            text.len(),
            size,
            -min.x(),
            -min.y(),
            coverage.as_mut_ptr(),
            width,
            height,
        )
    };
    Bitmap { bounds, coverage }
}
