//! A game loop for a machine with no usable OpenGL, such as a virtual one or a remote desktop.

use std::ptr;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use windows_sys::Win32::Foundation::{HWND, RECT};
use windows_sys::Win32::Graphics::Gdi::{BLACK_BRUSH, GetDC, GetStockObject, ReleaseDC};
use windows_sys::Win32::Graphics::OpenGL::{
    ChoosePixelFormat, PFD_DOUBLEBUFFER, PFD_DRAW_TO_WINDOW, PFD_SUPPORT_OPENGL,
    PIXELFORMATDESCRIPTOR, SetPixelFormat, wglCreateContext, wglDeleteContext, wglGetProcAddress,
    wglMakeCurrent,
};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::System::Threading::INFINITE;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    AdjustWindowRect, CW_USEDEFAULT, CreateWindowExW, DefWindowProcW, DestroyWindow, IDC_ARROW,
    LoadCursorW, MWMO_INPUTAVAILABLE, MsgWaitForMultipleObjectsEx, QS_ALLINPUT, RegisterClassW,
    ShowCursor, WNDCLASSW, WS_OVERLAPPEDWINDOW, WS_POPUP, WS_VISIBLE,
};
use windows_sys::{s, w};

use super::gdi;
use crate::app::{NextChange, WindowRequest};
use crate::desktop::{
    AppFactory, FramePacer, FrameRate, Placement, WindowHandle, WindowOptions, processes,
};
use crate::picture::Size;
use crate::render::software::Raster;
use crate::support::interrupt;

/// Whether the driver has what miniquad insists on. Windows's own OpenGL 1.1 has not.
pub fn has_opengl() -> bool {
    let window = create_window(WS_POPUP, Size::new(1, 1));
    let format = PIXELFORMATDESCRIPTOR {
        nSize: size_of::<PIXELFORMATDESCRIPTOR>() as u16,
        nVersion: 1,
        dwFlags: PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
        cColorBits: 32,
        ..Default::default()
    };
    // SAFETY: the strings end in zero, and each call only fails if the one before it did.
    unsafe {
        let device = GetDC(window);
        SetPixelFormat(device, ChoosePixelFormat(device, &format), &format);
        let context = wglCreateContext(device);
        let is_usable = !context.is_null()
            && wglMakeCurrent(device, context) != 0
            && wglGetProcAddress(s!("wglChoosePixelFormatARB")).is_some()
            && wglGetProcAddress(s!("wglCreateContextAttribsARB")).is_some();
        wglMakeCurrent(device, ptr::null_mut());
        wglDeleteContext(context);
        ReleaseDC(window, device);
        DestroyWindow(window);
        is_usable
    }
}

/// Runs the program until the user ends it.
pub fn run(options: &WindowOptions, make_app: AppFactory) -> Result<()> {
    let assignment = processes::assign(&options.target)?;
    let mut app = assignment.app(make_app);
    let window = match assignment.placement {
        // It is put on its monitor in a moment.
        Placement::Monitor { .. } => create_window(WS_POPUP | WS_VISIBLE, Size::new(1, 1)),
        _ => create_window(WS_OVERLAPPEDWINDOW | WS_VISIBLE, options.size),
    };
    if window.is_null() {
        bail!("the window could not open: {}", std::io::Error::last_os_error());
    }
    let handle = WindowHandle::start(assignment)?;
    interrupt::on_interrupt(handle.stopper());
    // Any message at all brings on a frame.
    handle.opened(|| {});

    let mut pacer = FramePacer::new();
    let mut raster = Raster::default();
    let mut shows_pointer = true;
    loop {
        if gdi::dispatch_messages() {
            raster.invalidate();
        }
        let Some(size) = gdi::client_size(window).filter(|_| !handle.has_ended()) else {
            return Ok(());
        };
        let rate = FrameRate::new(options.fps, handle.on_battery(), handle.refresh_rate());
        let began = Instant::now();
        app.advance(pacer.tick(began, rate), size);
        for input in handle.complete_input(Vec::new(), app.watches_whole_desktop()) {
            match app.handle(input) {
                Some(WindowRequest::Quit) => return Ok(()),
                Some(WindowRequest::ToggleFullscreen) => handle.toggle_fullscreen(),
                None => {}
            }
        }
        raster.paint_changes(&app.picture(), |tile| gdi::blit(window, tile));
        if shows_pointer != app.shows_pointer() {
            shows_pointer = app.shows_pointer();
            // SAFETY: it takes no pointer.
            unsafe { ShowCursor(shows_pointer.into()) };
        }
        let change = app.next_change(!handle.is_hidden());
        pacer.was_idle = change != NextChange::AtOnce;
        std::thread::sleep(
            pacer.next_frame_at(rate, began).saturating_duration_since(Instant::now()),
        );
        match change {
            NextChange::AtOnce => {}
            NextChange::InSeconds(wait) => {
                wait_for_message(Duration::from_secs_f64(wait).as_millis() as u32)
            }
            NextChange::Never => wait_for_message(INFINITE),
        }
    }
}

fn wait_for_message(milliseconds: u32) {
    // SAFETY: the list of handles is empty, as it says.
    unsafe {
        MsgWaitForMultipleObjectsEx(0, ptr::null(), milliseconds, QS_ALLINPUT, MWMO_INPUTAVAILABLE)
    };
}

fn create_window(style: u32, inside: Size) -> HWND {
    let null = ptr::null_mut();
    let mut frame =
        RECT { left: 0, top: 0, right: inside.width as i32, bottom: inside.height as i32 };
    // SAFETY: the strings end in zero. Registering the class a second time only fails.
    unsafe {
        let class = WNDCLASSW {
            lpfnWndProc: Some(DefWindowProcW),
            hInstance: GetModuleHandleW(ptr::null()),
            hCursor: LoadCursorW(null, IDC_ARROW),
            hbrBackground: GetStockObject(BLACK_BRUSH),
            lpszClassName: w!("casteljau"),
            ..Default::default()
        };
        RegisterClassW(&class);
        AdjustWindowRect(&mut frame, style, 0);
        let width = frame.right - frame.left;
        let height = frame.bottom - frame.top;
        CreateWindowExW(
            0,
            class.lpszClassName,
            w!("casteljau"),
            style,
            CW_USEDEFAULT,
            CW_USEDEFAULT,
            width,
            height,
            null,
            null,
            class.hInstance,
            ptr::null(),
        )
    }
}
