//! Plain windows with no OpenGL, and showing the software renderer's tiles in them.

use std::ffi::{CStr, c_char};
use std::ptr;
use std::time::Duration;

use anyhow::Result;
use windows_sys::Win32::Foundation::{HWND, RECT};
use windows_sys::Win32::Graphics::Gdi::{
    BITMAPINFO, BITMAPINFOHEADER, BLACK_BRUSH, DCX_CACHE, DCX_CLIPSIBLINGS, DIB_RGB_COLORS, GetDC,
    GetDCEx, GetStockObject, HDC, ReleaseDC, SetDIBitsToDevice,
};
use windows_sys::Win32::Graphics::OpenGL::{
    ChoosePixelFormat, GL_RENDERER, PFD_DOUBLEBUFFER, PFD_DRAW_TO_WINDOW, PFD_SUPPORT_OPENGL,
    PIXELFORMATDESCRIPTOR, SetPixelFormat, glGetString, wglCreateContext, wglDeleteContext,
    wglGetProcAddress, wglMakeCurrent,
};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::System::Threading::INFINITE;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    AdjustWindowRect, CW_USEDEFAULT, CreateWindowExW, DefWindowProcW, DestroyWindow,
    DispatchMessageW, GetClientRect, IDC_ARROW, LoadCursorW, MSG, MWMO_INPUTAVAILABLE, MoveWindow,
    MsgWaitForMultipleObjectsEx, PM_REMOVE, PeekMessageW, QS_ALLINPUT, RegisterClassW, WM_PAINT,
    WNDCLASSW, WS_CHILD, WS_POPUP, WS_VISIBLE,
};
use windows_sys::{s, w};

use super::monitors::geometry;
use crate::picture::Size;
use crate::render::software::{Tile, TileTarget};

/// The name of OpenGL's renderer, if the driver has what miniquad insists on. Windows's own
/// OpenGL 1.1 has not.
pub fn opengl_renderer() -> Option<String> {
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
            && wglGetProcAddress(s!("wglCreateContextAttribsARB")).is_some()
            && has_extension(device, "WGL_ARB_create_context_profile");
        let name = if is_usable { glGetString(GL_RENDERER) } else { ptr::null() };
        let renderer =
            (!name.is_null()).then(|| CStr::from_ptr(name.cast()).to_string_lossy().into_owned());
        wglMakeCurrent(device, ptr::null_mut());
        wglDeleteContext(context);
        ReleaseDC(window, device);
        DestroyWindow(window);
        renderer
    }
}

/// Whether the current context's driver lists an extension. Intel's HD 2000 and 3000 lack one.
fn has_extension(device: HDC, name: &str) -> bool {
    type ListExtensions = unsafe extern "system" fn(HDC) -> *const c_char;
    // SAFETY: the function has that type, and returns null or a C string that the driver keeps.
    unsafe {
        let list: Option<ListExtensions> =
            std::mem::transmute(wglGetProcAddress(s!("wglGetExtensionsStringARB")));
        let text = list.map(|list| list(device)).filter(|text| !text.is_null());
        text.is_some_and(|text| {
            CStr::from_ptr(text).to_string_lossy().split(' ').any(|listed| listed == name)
        })
    }
}

/// Opens a window with this style, and this size inside its frame. It is null if that fails.
pub fn create_window(style: u32, inside: Size) -> HWND {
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

/// Opens a child of another program's window. It is null if there is no such parent.
pub fn create_child(parent: HWND) -> HWND {
    let (style, null) = (WS_CHILD | WS_VISIBLE, ptr::null_mut());
    // SAFETY: the class is built in, the strings end in zero, and a bad parent only fails the call.
    unsafe {
        CreateWindowExW(0, w!("STATIC"), w!(""), style, 0, 0, 1, 1, parent, null, null, ptr::null())
    }
}

/// Gives a child window this size, from its parent's corner.
pub fn resize_child(child: HWND, size: Size) {
    // SAFETY: a stale handle only makes the call fail.
    unsafe { MoveWindow(child, 0, 0, size.width as i32, size.height as i32, 0) };
}

/// Blocks until a message comes for this thread, but for no longer than `limit` if one is given.
pub fn wait_for_message(limit: Option<Duration>) {
    let milliseconds = limit.map_or(INFINITE, |limit| limit.as_millis() as u32 + 1);
    // SAFETY: the list of handles is empty, as its length says.
    unsafe {
        MsgWaitForMultipleObjectsEx(0, ptr::null(), milliseconds, QS_ALLINPUT, MWMO_INPUTAVAILABLE)
    };
}

/// Answers the messages that wait for this thread. True if a window must be painted afresh.
pub fn dispatch_messages() -> bool {
    let mut message = MSG::default();
    let mut is_exposed = false;
    // SAFETY: the first call fills in the structure that the second reads.
    unsafe {
        while PeekMessageW(&mut message, ptr::null_mut(), 0, 0, PM_REMOVE) != 0 {
            is_exposed |= message.message == WM_PAINT;
            DispatchMessageW(&message);
        }
    }
    is_exposed
}

/// The size inside a window's frame, unless it has gone.
pub fn client_size(window: HWND) -> Option<Size> {
    let mut area = RECT::default();
    // SAFETY: the call fills in the structure, and a stale handle only makes it fail.
    (unsafe { GetClientRect(window, &mut area) } != 0).then(|| geometry(area).size)
}

/// A window that tiles are painted on.
pub struct GdiTarget(pub HWND);

impl TileTarget for GdiTarget {
    /// A window keeps its pixels until Windows sends it `WM_PAINT`.
    fn begin(&mut self, _: Size) -> Result<bool> {
        Ok(true)
    }

    fn put(&mut self, tile: &Tile) {
        blit(self.0, tile);
    }
}

/// Paints over the window and its children alike. Wine drops what is painted on the child itself.
fn blit(window: HWND, tile: &Tile) {
    let width = tile.columns.len() as u32;
    let height = tile.rows.len() as u32;
    let header = BITMAPINFOHEADER {
        biSize: size_of::<BITMAPINFOHEADER>() as u32,
        biWidth: width as i32,
        // Negative for rows that run from the top.
        biHeight: -(height as i32),
        biPlanes: 1,
        biBitCount: 32,
        ..Default::default()
    };
    let bitmap = BITMAPINFO { bmiHeader: header, ..Default::default() };
    let left = tile.columns.start as i32;
    let top = tile.rows.start as i32;
    // SAFETY: the tile holds at least `width` by `height` pixels of four bytes.
    unsafe {
        let context = GetDCEx(window, ptr::null_mut(), DCX_CACHE | DCX_CLIPSIBLINGS);
        SetDIBitsToDevice(
            context,
            left,
            top,
            width,
            height,
            0,
            0,
            0,
            height,
            tile.pixels.as_ptr().cast(),
            &bitmap,
            DIB_RGB_COLORS,
        );
        ReleaseDC(window, context);
    }
}
