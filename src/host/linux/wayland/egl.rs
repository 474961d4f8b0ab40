//! OpenGL ES on a Wayland surface, through EGL.

use std::ffi::c_void;
use std::rc::Rc;

use anyhow::{Context as _, Result, ensure};
use khronos_egl as egl;
use macroquad::miniquad::gl;
use smithay_client_toolkit::reexports::client::protocol::wl_surface::WlSurface;
use smithay_client_toolkit::reexports::client::{Connection, Proxy};
use wayland_egl::WlEglSurface;

use crate::picture::Size;

const PLATFORM_WAYLAND: egl::Enum = 0x31D8;
/// From `EGL_EXT_create_context_robustness`.
const RESET_NOTIFICATION_STRATEGY: egl::Int = 0x3138;

type Library = egl::DynamicInstance<egl::EGL1_5>;
type GlFunction = unsafe extern "C" fn();
type GetResetStatus = extern "system" fn() -> u32;

/// EGL on one connection to the compositor.
pub struct EglDisplay {
    /// It is never unloaded, since drivers leave threads and exit handlers behind.
    library: &'static Library,
    display: egl::Display,
    /// The driver uses the connection until the display is terminated.
    _connection: Connection,
}

/// A context that draws on one surface. It must be dropped before that surface is destroyed.
pub struct EglWindow {
    egl: Rc<EglDisplay>,
    context: egl::Context,
    /// `None` only while the window is being made.
    surface: Option<egl::Surface>,
    native: WlEglSurface,
    /// Tells of a reset of the card, if the driver can.
    reset_status: Option<GetResetStatus>,
}

impl EglDisplay {
    /// Loads the libraries and the driver.
    pub fn open(connection: &Connection) -> Result<Self> {
        ensure!(wayland_egl::is_available(), "libwayland-egl.so.1 is not installed");
        // SAFETY: the library of that name is EGL, and each function is loaded by its own name.
        let library = unsafe { Library::load_required() };
        let library = &*Box::leak(library.ok().context("libEGL.so.1 is not installed")?.into());
        let native: *mut c_void = connection.backend().display_ptr().cast();
        // SAFETY: the pointer is a `wl_display`, which lasts as long as the connection that we keep.
        let display = unsafe {
            Library::get_platform_display(library, PLATFORM_WAYLAND, native, &[egl::ATTRIB_NONE])
        };
        let display = display.context("EGL has no driver for Wayland")?;
        library.initialize(display).context("EGL has no driver for this compositor")?;
        Ok(Self { library, display, _connection: connection.clone() })
    }

    /// An opaque layout with a byte a channel, and the deepest depth buffer that there is.
    fn config(&self) -> Result<egl::Config> {
        let Self { library, display, .. } = *self;
        let wanted = [
            [egl::SURFACE_TYPE, egl::WINDOW_BIT],
            [egl::RENDERABLE_TYPE, egl::OPENGL_ES3_BIT],
            [egl::DEPTH_SIZE, 16],
            [egl::NONE, egl::NONE],
        ];
        let wanted = wanted.as_flattened();
        let mut configs = Vec::with_capacity(library.matching_config_count(display, wanted)?);
        library.choose_config(display, wanted, &mut configs)?;
        let value = |config, name| library.get_config_attrib(display, config, name).unwrap_or(-1);
        let sizes = [egl::RED_SIZE, egl::GREEN_SIZE, egl::BLUE_SIZE, egl::ALPHA_SIZE, egl::SAMPLES];
        configs.retain(|&config| sizes.map(|name| value(config, name)) == [8, 8, 8, 0, 0]);
        let deepest = configs.into_iter().min_by_key(|&config| -value(config, egl::DEPTH_SIZE));
        deepest.context("the driver has no OpenGL ES 3 for a window")
    }

    fn create_context(&self, config: egl::Config, more: &[egl::Int]) -> Result<egl::Context> {
        let attributes = [&[egl::CONTEXT_MAJOR_VERSION, 3], more, &[egl::NONE]].concat();
        self.library.bind_api(egl::OPENGL_ES_API)?;
        Ok(self.library.create_context(self.display, config, None, &attributes)?)
    }
}

impl Drop for EglDisplay {
    fn drop(&mut self) {
        let _ = self.library.terminate(self.display);
        let _ = self.library.release_thread();
    }
}

impl EglWindow {
    /// Makes a context for the surface, and leaves it current.
    pub fn new(egl: Rc<EglDisplay>, surface: &WlSurface, size: Size) -> Result<Self> {
        let EglDisplay { library, display, .. } = *egl;
        let config = egl.config()?;
        let native = WlEglSurface::new(surface.id(), size.width as i32, size.height as i32)?;
        let tells_of_resets = [RESET_NOTIFICATION_STRATEGY, egl::LOSE_CONTEXT_ON_RESET];
        let (context, reset_status) = match egl.create_context(config, &tells_of_resets) {
            Ok(context) => (context, library.get_proc_address("glGetGraphicsResetStatusEXT")),
            Err(_) => (egl.create_context(config, &[]).context("EGL gave no context")?, None),
        };
        // SAFETY: the function of that name has this type.
        let reset_status = unsafe {
            std::mem::transmute::<Option<extern "system" fn()>, Option<GetResetStatus>>(
                reset_status,
            )
        };
        let mut window = Self { egl, context, surface: None, native, reset_status };

        // SAFETY: the pointer is a `wl_egl_window`, which is dropped only after the EGL surface.
        let surface = unsafe {
            library.create_window_surface(display, config, window.native.ptr().cast_mut(), None)
        };
        window.surface = Some(surface.context("EGL gave no surface")?);
        window.begin_frame(size)?;
        // A swap would otherwise wait for a frame callback, which a hidden surface never gets.
        library.swap_interval(display, 0).context("EGL cannot swap without waiting")?;
        gl::load_gl_funcs(|name| {
            let function = library.get_proc_address(name)?;
            // SAFETY: on Linux the two conventions are the same. miniquad knows the true signature.
            Some(unsafe { std::mem::transmute::<extern "system" fn(), GlFunction>(function) })
        });
        Ok(window)
    }

    /// Makes the context current, for a frame of this size.
    pub fn begin_frame(&self, size: Size) -> Result<()> {
        let EglDisplay { library, display, .. } = *self.egl;
        // The size comes first, since making a context current may already take a buffer.
        self.native.resize(size.width as i32, size.height as i32, 0, 0);
        library
            .make_current(display, self.surface, self.surface, Some(self.context))
            .map_err(|error| describe(error, "EGL would not draw on the surface"))?;
        ensure!(self.reset_status.is_none_or(|status| status() == 0), "its context was lost");
        Ok(())
    }

    /// Attaches the frame to the surface, and commits the surface.
    pub fn swap(&self) -> Result<()> {
        let surface = self.surface.context("EGL gave no surface")?;
        let swapped = self.egl.library.swap_buffers(self.egl.display, surface);
        swapped.map_err(|error| describe(error, "EGL would not swap buffers"))
    }
}

impl Drop for EglWindow {
    /// A failure here leaves nothing else to do.
    fn drop(&mut self) {
        let EglDisplay { library, display, .. } = *self.egl;
        let _ = library.make_current(display, None, None, None);
        if let Some(surface) = self.surface {
            let _ = library.destroy_surface(display, surface);
        }
        let _ = library.destroy_context(display, self.context);
    }
}

fn describe(error: egl::Error, what: &str) -> anyhow::Error {
    match error {
        egl::Error::ContextLost => anyhow::anyhow!("its context was lost"),
        _ => anyhow::anyhow!("{what} ({error:?})"),
    }
}
