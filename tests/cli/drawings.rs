//! Tests of reading drawings, and of every export format.

use std::fs;
#[cfg(unix)]
use std::process::Command;

use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;
use serde_json::json;

use crate::sandbox::Sandbox;

const KITE: &str = "200 100\n[10,50] [190,50]\n9 [20,10] [100,40] [180,10]\n[20,90] [60,60] [140,99] [180,70]\n12 [100,70]\n";

fn with_kite() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("kite.BEZIER", format!("Kite\r\n{}", KITE.replace('\n', " // a comment\r\n")));
    sandbox
}

fn frames(sandbox: &Sandbox, name: &str) -> Vec<image::Frame> {
    let file = std::io::BufReader::new(fs::File::open(sandbox.path(name)).unwrap());
    GifDecoder::new(file).unwrap().into_frames().collect_frames().unwrap()
}

#[test]
fn info_gives_the_files_own_numbers_and_its_complexity() {
    let report = with_kite().json("kite.BEZIER --t 0.5");
    assert_eq!((&report["canvas"], &report["bits"]), (&json!([200, 100]), &json!(8 * KITE.len())));
    assert_eq!(
        report["curves"][3],
        json!({"degree": 0, "width": 12, "points": [[100, 70]], "layers": [[[100, 70]]],
               "length": 0, "bounds": [100, 70, 100, 70]})
    );
}

#[test]
fn a_finished_drawing_is_black_on_white_at_its_canvas_size() {
    let sandbox = with_kite();
    sandbox.run("export kite.BEZIER -o a.png");
    let image = sandbox.image("a.png");
    assert_eq!(image.dimensions(), (200, 100));
    assert_eq!(
        [(100, 50), (104, 70), (100, 54), (0, 0)].map(|place| image[place].0[0]),
        [0, 0, 255, 255]
    );
}

#[test]
fn a_drawing_comes_back_the_same_through_bezier_and_svg() {
    let sandbox = with_kite();
    sandbox.run("export kite.BEZIER -o a.bezier");
    assert_eq!(fs::read_to_string(sandbox.path("a.bezier")).unwrap(), KITE);
    sandbox.run("export a.bezier -o a.svg");
    sandbox.run("export a.svg -o b.bezier");
    // SVG has no dots, only lines of no length.
    assert_eq!(
        fs::read_to_string(sandbox.path("b.bezier")).unwrap(),
        KITE.replace("[100,70]", "[100,70] [100,70]")
    );
}

#[test]
fn a_curve_of_the_show_or_of_the_user_can_be_kept() {
    let sandbox = Sandbox::new();
    sandbox.run("export --seed 5 --degree 9 -o a.bezier");
    let [shown, kept] = [sandbox.json("--seed 5 --degree 9"), sandbox.json("a.bezier")]
        .map(|report| report["curves"][0]["points"][9][0].as_f64().unwrap());
    assert_eq!(shown.round(), kept);
    sandbox.run("export --points '10,10 200,300 400,20' -o a.bezier");
    assert_eq!(
        fs::read_to_string(sandbox.path("a.bezier")).unwrap(),
        "410 310\n[10,10] [200,300] [400,20]\n"
    );
}

#[test]
fn a_gif_is_small_loops_and_does_not_flicker() {
    let sandbox = with_kite();
    for source in ["--seed 4 --degree 12", "kite.BEZIER"] {
        sandbox.run(&format!("export {source} -o a.gif"));
        let bytes = fs::read(sandbox.path("a.gif")).unwrap();
        assert!(bytes.len() < 3_000_000 && bytes.windows(11).any(|word| word == b"NETSCAPE2.0"));
        let frames = frames(&sandbox, "a.gif");
        assert!(frames.len() > 50 && frames[10].buffer() != frames[30].buffer());
        assert!(frames.iter().all(|frame| frame.buffer().dimensions() == (800, 450)
            && frame.buffer()[(0, 0)].0 == [5, 6, 11, 255]));
        let first = frames[0].buffer();
        let last = frames[frames.len() - 1].buffer();
        let jump = first.iter().zip(last.iter()).filter(|(a, b)| a.abs_diff(**b) > 100).count();
        assert!(jump < first.len() / 500, "the loop has a seam of {jump}");
    }
}

#[test]
fn a_video_without_ffmpeg_says_so_and_leaves_nothing() {
    let sandbox = Sandbox::new();
    let output = sandbox.command("export -o a.mp4").env("PATH", sandbox.path("")).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("needs ffmpeg"));
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 0);
}

#[test]
#[cfg(feature = "window-tests")]
fn videos_have_every_frame() {
    let sandbox = Sandbox::new();
    for name in ["a.mp4", "a.webm"] {
        sandbox.run(&format!(
            "export --size 161x91 --duration 1 --degree 3 --count 2 --fps 25 -o {name}"
        ));
        let asked =
            "-v error -count_frames -show_entries stream=width,height,nb_read_frames -of csv=p=0";
        let probe = Command::new("ffprobe")
            .args(asked.split(' '))
            .arg(sandbox.path(name))
            .output()
            .unwrap();
        assert_eq!(String::from_utf8_lossy(&probe.stdout).trim(), "162,92,88");
    }
}

#[test]
#[cfg(unix)]
fn a_full_disk_or_an_interrupt_leaves_the_old_file_and_nothing_else() {
    let sandbox = Sandbox::new();
    sandbox.write("a.gif", "old");
    let program = env!("CARGO_BIN_EXE_casteljau");
    let is_untouched = || {
        fs::read_dir(sandbox.path("")).unwrap().count() == 1
            && fs::read(sandbox.path("a.gif")).unwrap() == b"old"
    };

    let limited = sandbox
        .program(
            "sh".as_ref(),
            &format!("-c 'ulimit -f 4; exec \"$0\" export --size 200x100 -o a.gif' '{program}'"),
        )
        .output()
        .unwrap();
    assert!(limited.status.code() == Some(1) && is_untouched(), "{limited:?}");

    let mut endless = sandbox.command("export --count 100000 -o a.gif").spawn().unwrap();
    while is_untouched() && endless.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    Command::new("sh").args(["-c", &format!("kill -INT {}", endless.id())]).status().unwrap();
    assert!(endless.wait().unwrap().code() == Some(1) && is_untouched());
}

#[test]
fn bad_input_is_named_and_the_input_is_never_written_over() {
    let sandbox = with_kite();
    sandbox.write("bad.bezier", "9 9\n[1,2] [3");
    sandbox.write("huge.bezier", vec![b' '; (32 << 20) + 1]);
    sandbox.write("empty/notes.txt", "");
    sandbox.refuses("export kite.BEZIER -o ./kite.BEZIER", 2, "is the input");
    sandbox.refuses(
        "export bad.bezier -o a.png",
        1,
        "bad.bezier, line 2, column 7: this bracket is never closed",
    );
    sandbox.refuses("info huge.bezier", 1, "the limit is 32 MB");
    sandbox.refuses("missing.svg", 1, "cannot read missing.svg");
    sandbox.refuses("empty", 1, "and no picture, in empty");
    assert!(!sandbox.path("a.png").exists());
}

#[test]
fn a_picture_is_traced_and_a_blank_one_leaves_no_file() {
    let sandbox = with_kite();
    sandbox.run("export kite.BEZIER -o kite.png");
    let (report, _) = sandbox.run("trace kite.png -o a.bezier");
    assert!(
        report
            .starts_with(&format!("4 curves, {} bits, error 0.", sandbox.json("a.bezier")["bits"])),
        "{report}"
    );
    assert_eq!(sandbox.json("kite.png"), sandbox.json("a.bezier"));

    image::GrayImage::new(50, 50).save(sandbox.path("blank.png")).unwrap();
    sandbox.refuses("trace blank.png -o b.bezier", 1, "it is blank");
    assert!(!sandbox.path("b.bezier").exists());
}
