//! Listing the monitors, and finding when they refresh.

use std::ptr;

use windows_sys::Win32::Foundation::{LPARAM, RECT, S_OK, TRUE};
use windows_sys::Win32::Graphics::Dwm::{DWM_TIMING_INFO, DwmGetCompositionTimingInfo};
use windows_sys::Win32::Graphics::Gdi::{
    DEVMODEW, ENUM_CURRENT_SETTINGS, EnumDisplayMonitors, EnumDisplaySettingsW, GetMonitorInfoW,
    HDC, HMONITOR, MONITORINFOEXW,
};
use windows_sys::Win32::System::Performance::{QueryPerformanceCounter, QueryPerformanceFrequency};
use windows_sys::Win32::UI::WindowsAndMessaging::MONITORINFOF_PRIMARY;
use windows_sys::core::BOOL;

use crate::app::Vblank;
use crate::picture::Size;
use crate::system::{Monitor, ScreenRect};

/// The monitors in order.
pub fn list() -> Vec<Monitor> {
    unsafe extern "system" fn collect(
        handle: HMONITOR,
        _: HDC,
        _: *mut RECT,
        list: LPARAM,
    ) -> BOOL {
        // SAFETY: `list` is the vector below, which nothing else touches meanwhile.
        unsafe { &mut *(list as *mut Vec<Monitor>) }.extend(describe(handle));
        TRUE
    }
    let mut monitors: Vec<Monitor> = Vec::new();
    // SAFETY: the callback runs only during this call, while the vector lives.
    unsafe {
        EnumDisplayMonitors(
            ptr::null_mut(),
            ptr::null(),
            Some(collect),
            &raw mut monitors as LPARAM,
        )
    };
    Monitor::in_order(monitors)
}

/// The monitor behind a handle, unless it has gone.
pub fn describe(handle: HMONITOR) -> Option<Monitor> {
    let mut info = MONITORINFOEXW::default();
    info.monitorInfo.cbSize = size_of::<MONITORINFOEXW>() as u32;
    // SAFETY: the structure is as large as it says it is.
    if unsafe { GetMonitorInfoW(handle, (&raw mut info).cast()) } == 0 {
        return None;
    }
    let device = String::from_utf16_lossy(info.szDevice.split(|&unit| unit == 0).next()?);
    Some(Monitor {
        name: device.trim_start_matches(['\\', '.']).to_owned(),
        geometry: geometry(info.monitorInfo.rcMonitor),
        is_primary: info.monitorInfo.dwFlags & MONITORINFOF_PRIMARY != 0,
    })
}

/// The monitor's refresh rate in hertz, which Windows gives as a whole number.
pub fn refresh_rate(monitor: &Monitor) -> Option<f64> {
    let device: Vec<u16> = format!(r"\\.\{}", monitor.name).encode_utf16().chain([0]).collect();
    let mut mode = DEVMODEW { dmSize: size_of::<DEVMODEW>() as u16, ..Default::default() };
    // SAFETY: the name ends in zero, and the structure is as large as it says it is.
    if unsafe { EnumDisplaySettingsW(device.as_ptr(), ENUM_CURRENT_SETTINGS, &mut mode) } == 0 {
        return None;
    }
    Some(match mode.dmDisplayFrequency {
        // Television's rates, such as 59.94, are rounded down.
        hertz @ (23 | 29 | 47 | 59 | 119 | 143 | 239) => f64::from(hertz + 1) / 1.001,
        hertz => hertz.into(),
    })
}

/// A Win32 rectangle as a position and a size.
pub fn geometry(rect: RECT) -> ScreenRect {
    ScreenRect {
        x: rect.left,
        y: rect.top,
        size: Size::new(
            rect.right.abs_diff(rect.left).max(1),
            rect.bottom.abs_diff(rect.top).max(1),
        ),
    }
}

/// A recent refresh of the desktop's compositor, on a clock that now reads `now`.
pub fn compositor_vblank(now: f64) -> Option<Vblank> {
    let mut timing =
        DWM_TIMING_INFO { cbSize: size_of::<DWM_TIMING_INFO>() as u32, ..Default::default() };
    let mut ticks_now = 0;
    let mut ticks_per_second = 0;
    // SAFETY: each call fills in what it is given. Since Windows 8.1, the window has to be null.
    let is_known = unsafe {
        DwmGetCompositionTimingInfo(ptr::null_mut(), &mut timing) == S_OK
            && QueryPerformanceCounter(&mut ticks_now) != 0
            && QueryPerformanceFrequency(&mut ticks_per_second) != 0
    };
    let seconds = |ticks: i64| ticks as f64 / ticks_per_second as f64;
    is_known.then(|| Vblank {
        time: now + seconds(timing.qpcVBlank as i64 - ticks_now),
        interval: seconds(timing.qpcRefreshPeriod as i64),
    })
}
