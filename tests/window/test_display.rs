//! An X server for one test, with the means to send it input and to take screenshots.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use image::RgbImage;
use tempfile::TempDir;
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::damage::{ConnectionExt as _, ReportLevel};
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt as _, ImageFormat, Window};
use x11rb::rust_connection::RustConnection;

use super::process::{Process, wait_for};

pub struct TestDisplay {
    pub connection: RustConnection,
    pub root: Window,
    pub manager: Option<Process>,
    pub server: Process,
    name: String,
    home: TempDir,
}

impl TestDisplay {
    /// A screen with no window manager.
    pub fn without_manager(width: u32, height: u32) -> Self {
        let screen = format!("{width}x{height}x24");
        Self::start(Command::new("Xvfb").args(["-screen", "0", &screen]), TempDir::new().unwrap())
    }

    /// Starts an X server.
    pub fn start(server: &mut Command, home: TempDir) -> Self {
        let options = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-s", "0"];
        let mut server =
            Process::spawn(server.args(options).stdout(Stdio::piped()).stderr(Stdio::null()));
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .expect("the X server did not start");
        let name = format!(":{}", number.unwrap());
        let (connection, _) = x11rb::connect(Some(&name)).unwrap();
        let root = connection.setup().roots[0].root;
        Self { connection, root, manager: None, server, name, home }
    }

    /// A screen under openbox.
    pub fn with_openbox(width: u32, height: u32) -> Self {
        let mut display = Self::without_manager(width, height);
        let mut openbox = display.command("openbox");
        display.manager = Some(Process::spawn(
            openbox.args(["--startup", "touch ready"]).stdout(Stdio::null()).stderr(Stdio::null()),
        ));
        wait_for("openbox", || std::fs::remove_file(display.home().join("ready")).ok());
        display
    }

    /// The home and working folder of every program started here.
    pub fn home(&self) -> &Path {
        self.home.path()
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .env_clear()
            .env("PATH", std::env::var_os("PATH").unwrap())
            .env("DISPLAY", &self.name);
        command.env("HOME", self.home()).current_dir(self.home()).stdin(Stdio::null());
        // Only a bus that the test itself starts is ever reached.
        let bus = format!("unix:path={}/bus", self.home().display());
        command.env("DBUS_SESSION_BUS_ADDRESS", &bus).env("DBUS_SYSTEM_BUS_ADDRESS", &bus);
        command
    }

    /// Starts a line of words, and hears no more of it.
    pub fn spawn(&self, line: &str) -> Process {
        let mut words = line.split_whitespace();
        Process::spawn(
            self.command(words.next().unwrap())
                .args(words)
                .stdout(Stdio::null())
                .stderr(Stdio::null()),
        )
    }

    /// Starts a D-Bus daemon, which stands for both buses. It starts no services.
    pub fn start_bus(&self) -> Process {
        let config = format!(
            "<busconfig><listen>unix:path={}/bus</listen><policy context='default'>\
                <allow send_destination='*'/><allow receive_sender='*'/><allow own='*'/><allow user='*'/>\
                </policy></busconfig>",
            self.home().display()
        );
        std::fs::write(self.home().join("bus.conf"), config).unwrap();
        let daemon = self.spawn("dbus-daemon --nofork --config-file=bus.conf");
        wait_for("the bus", || self.home().join("bus").exists().then_some(()));
        daemon
    }

    pub fn atom(&self, name: &str) -> u32 {
        self.connection.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom
    }

    /// The program, with arguments that hold no spaces.
    pub fn casteljau(&self, arguments: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_casteljau"));
        command.args(arguments.split_whitespace());
        command
    }

    /// Copies the program into a new folder of the home, and returns the copy's path.
    pub fn copy_of_program(&self, folder: &str) -> PathBuf {
        let copy = self.home().join(folder).join("casteljau");
        std::fs::create_dir(self.home().join(folder)).unwrap();
        // A file that this process had open for writing could be held by another test's child.
        let status = self.command("cp").arg(env!("CARGO_BIN_EXE_casteljau")).arg(&copy).status();
        assert!(status.unwrap().success());
        copy
    }

    /// Starts a command with its standard error going to a file, which [`Self::wait_for_log`] reads.
    pub fn logged(&self, command: &mut Command) -> Process {
        Process::spawn(command.stderr(std::fs::File::create(self.home().join("log")).unwrap()))
    }

    #[track_caller]
    pub fn wait_for_log(&self, words: &str) {
        let log = self.home().join("log");
        wait_for(words, || std::fs::read_to_string(&log).ok().filter(|text| text.contains(words)));
    }

    /// Starts the program and waits for its window.
    pub fn open(&self, arguments: &str) -> (Process, Window) {
        let process = Process::spawn(&mut self.casteljau(arguments));
        (process, self.windows(1)[0])
    }

    /// Waits until exactly this many of the program's windows are in sight, and lists them from the left.
    #[track_caller]
    pub fn windows(&self, count: usize) -> Vec<Window> {
        let search = ["search", "--onlyvisible", "--class", "^casteljau$"];
        let mut windows = wait_for("the windows", || {
            let found =
                String::from_utf8(self.command("xdotool").args(search).output().unwrap().stdout)
                    .unwrap();
            Some(found.lines().map(|id| id.parse().unwrap()).collect::<Vec<Window>>())
                .filter(|ids| ids.len() == count)
        });
        windows.sort_by_key(|&window| self.geometry(window));
        windows
    }

    /// Runs a line of words, such as an xdotool or xrandr command, and returns what it prints.
    #[track_caller]
    pub fn run(&self, line: &str) -> String {
        let mut words = line.split_whitespace();
        let output = self.command(words.next().unwrap()).args(words).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn keys(&self, window: Window, keys: &str) {
        self.run(&format!("xdotool windowfocus --sync {window} key {keys}"));
    }

    /// Left, top, width and height.
    pub fn geometry(&self, window: Window) -> Option<[i32; 4]> {
        let size = self.connection.get_geometry(window).ok()?.reply().ok()?;
        let corner =
            self.connection.translate_coordinates(window, self.root, 0, 0).ok()?.reply().ok()?;
        Some([corner.dst_x.into(), corner.dst_y.into(), size.width.into(), size.height.into()])
    }

    pub fn process_id(&self, window: Window) -> u32 {
        let name = self.atom("_NET_WM_PID");
        let property =
            self.connection.get_property(false, window, name, AtomEnum::CARDINAL, 0, 1).unwrap();
        property.reply().unwrap().value32().unwrap().next().unwrap()
    }

    /// What the screen shows where the window is.
    pub fn screenshot(&self, window: Window) -> Option<RgbImage> {
        self.screenshot_of_area(self.geometry(window)?)
    }

    pub fn screenshot_of_area(&self, [x, y, width, height]: [i32; 4]) -> Option<RgbImage> {
        let request = self.connection.get_image(
            ImageFormat::Z_PIXMAP,
            self.root,
            x as i16,
            y as i16,
            width as u16,
            height as u16,
            !0,
        );
        let rgb = request
            .ok()?
            .reply()
            .ok()?
            .data
            .chunks(4)
            .flat_map(|bgr| [bgr[2], bgr[1], bgr[0]])
            .collect();
        RgbImage::from_raw(width as u32, height as u32, rgb)
    }

    /// What a screen with ten bits a channel shows.
    pub fn screenshot_of_30_bits(&self) -> RgbImage {
        let [.., width, height] = self.geometry(self.root).unwrap().map(|side| side as u16);
        let request =
            self.connection.get_image(ImageFormat::Z_PIXMAP, self.root, 0, 0, width, height, !0);
        let data = request.unwrap().reply().unwrap().data;
        let pixels = data.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes));
        let rgb = pixels.flat_map(|pixel| [22, 12, 2].map(|shift| (pixel >> shift) as u8));
        RgbImage::from_raw(width.into(), height.into(), rgb.collect()).unwrap()
    }

    /// Waits for a screenshot that passes `test`.
    #[track_caller]
    pub fn wait_for_screenshot(
        &self,
        window: Window,
        what: &str,
        test: impl Fn(&RgbImage) -> bool,
    ) -> RgbImage {
        wait_for(what, || self.screenshot(window).filter(&test))
    }

    /// Starts noting whenever anything is drawn, for [`frames`](Self::frames).
    pub fn track_damage(&self) {
        self.connection.damage_query_version(1, 1).unwrap().reply().unwrap();
        let id = self.connection.generate_id().unwrap();
        self.connection
            .damage_create(id, self.root, ReportLevel::RAW_RECTANGLES)
            .unwrap()
            .check()
            .unwrap();
    }

    /// How many frames were drawn since the last call. Drawing with no 3 ms gap is one frame.
    pub fn frames(&self) -> usize {
        // The server holds back what the socket has no room for. An answer comes only after all of it.
        self.connection.get_input_focus().unwrap().reply().unwrap();
        let events = std::iter::from_fn(|| self.connection.poll_for_event().unwrap());
        let times: Vec<u32> = events
            .filter_map(|event| {
                if let Event::DamageNotify(damage) = event { Some(damage.timestamp) } else { None }
            })
            .collect();
        times.chunk_by(|earlier, later| later - earlier < 3).count()
    }
}
