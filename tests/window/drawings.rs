//! Drawings in the window.

use std::fs;

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    AtomEnum, ClientMessageEvent, ConnectionExt, EventMask, PropMode, SELECTION_NOTIFY_EVENT,
    SelectionNotifyEvent, Window,
};
use x11rb::wrapper::ConnectionExt as _;

use crate::pixels::bright_pixels;
use crate::process::{Process, wait_for};
use crate::test_display::TestDisplay;

const ARCH: &str = "100 100\n[0,90] [50,0] [100,90]\n[0,95] [100,95]\n";

impl TestDisplay {
    /// Drops a URI on the window as a file manager does.
    pub fn drop_on(&self, window: Window, uri: &str) {
        let x = &self.connection;
        let atom = |name: &str| self.atom(name);
        let source = self.host_window();
        let proxy = wait_for("a proxy", || {
            x.get_property(false, window, atom("XdndProxy"), AtomEnum::WINDOW, 0, 1)
                .ok()?
                .reply()
                .ok()?
                .value32()?
                .next()
        });
        let send = |kind, data| {
            x.send_event(
                false,
                proxy,
                EventMask::NO_EVENT,
                ClientMessageEvent::new(32, window, atom(kind), data),
            )
            .unwrap()
            .check()
            .unwrap();
        };
        let answer = || wait_for("an answer", || x.poll_for_event().unwrap());
        x.set_selection_owner(source, atom("XdndSelection"), 0_u32).unwrap();
        send("XdndEnter", [source, 5 << 24, atom("text/uri-list"), 0, 0]);
        send("XdndPosition", [source, 0, 0, 0, atom("XdndActionCopy")]);
        assert!(
            matches!(answer(), Event::ClientMessage(status) if status.data.as_data32()[1] & 1 == 1)
        );
        send("XdndDrop", [source, 0, 0, 0, 0]);
        let Event::SelectionRequest(asked) = answer() else { panic!("the list was not asked for") };
        x.change_property8(
            PropMode::REPLACE,
            asked.requestor,
            asked.property,
            asked.target,
            format!("{uri}\r\n").as_bytes(),
        )
        .unwrap();
        let requestor = asked.requestor;
        let selection = asked.selection;
        let target = asked.target;
        let property = asked.property;
        let delivery = SelectionNotifyEvent {
            response_type: SELECTION_NOTIFY_EVENT,
            sequence: 0,
            time: 0,
            requestor,
            selection,
            target,
            property,
        };
        x.send_event(false, requestor, EventMask::NO_EVENT, delivery).unwrap().check().unwrap();
        assert!(
            matches!(answer(), Event::ClientMessage(finished) if finished.type_ == atom("XdndFinished"))
        );
        x.destroy_window(source).unwrap().check().unwrap();
    }
}

#[test]
fn a_folder_plays_and_its_bad_file_is_reported_and_skipped() {
    let display = TestDisplay::without_manager(500, 400);
    fs::create_dir(display.home().join("art")).unwrap();
    fs::write(display.home().join("art/a.bezier"), "oops").unwrap();
    fs::write(display.home().join("art/b.bezier"), ARCH).unwrap();
    let log = display.home().join("log");
    let _program = Process::spawn(
        display
            .casteljau("art --paused --t 0.4 --seed 1 --size 500x400")
            .stderr(fs::File::create(&log).unwrap()),
    );
    display.wait_for_export(display.windows(1)[0], "art/b.bezier --t 0.4 --seed 1 --size 500x400");
    assert!(fs::read_to_string(log).unwrap().contains("skipped: art/a.bezier, line 1"));
}

#[test]
fn a_dropped_file_plays_and_can_be_saved_again() {
    let display = TestDisplay::without_manager(500, 400);
    fs::write(display.home().join("my café.bezier"), ARCH).unwrap();
    let (_program, window) = display.open("--paused --seed 1 --size 500x400");
    let before = display.wait_for_screenshot(window, "a curve", |seen| bright_pixels(seen) > 3000);
    display.drop_on(window, &format!("file://{}/my%20caf%C3%A9.bezier", display.home().display()));
    display.wait_for_screenshot(window, "the old curve to go", |seen| {
        bright_pixels(seen) < bright_pixels(&before) / 4
    });
    display.keys(window, "ctrl+s");
    assert_eq!(
        wait_for("the file", || fs::read_to_string(display.home().join("casteljau-1-1.bezier"))
            .ok()),
        ARCH
    );
}

#[test]
fn a_picture_is_traced_and_then_played() {
    let display = TestDisplay::without_manager(500, 400);
    fs::write(display.home().join("arch.bezier"), ARCH).unwrap();
    display.exported("arch.bezier --size 400x400").save(display.home().join("arch.png")).unwrap();
    let (_program, window) = display.open("--paused --seed 1 --size 500x400");
    let before = display.wait_for_screenshot(window, "a curve", |seen| bright_pixels(seen) > 3000);
    display.drop_on(window, &format!("file://{}/arch.png", display.home().display()));
    display.wait_for_screenshot(window, "the old curve to go", |seen| {
        bright_pixels(seen) < bright_pixels(&before) / 4
    });
    display.keys(window, "space r");
    display.wait_for_export(window, "arch.png --t 0 --seed 1 --size 500x400");
}
