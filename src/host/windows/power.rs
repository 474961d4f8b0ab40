//! Whether the display is on.

use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use windows_sys::Win32::System::Power::{
    DEVICE_NOTIFY_SUBSCRIBE_PARAMETERS, POWERBROADCAST_SETTING, PowerSettingRegisterNotification,
};
use windows_sys::Win32::System::SystemServices::GUID_CONSOLE_DISPLAY_STATE;
use windows_sys::Win32::UI::WindowsAndMessaging::{DEVICE_NOTIFY_CALLBACK, PBT_POWERSETTINGCHANGE};

static DISPLAY_IS_OFF: AtomicBool = AtomicBool::new(false);

/// Whether the display has been powered down.
pub fn display_is_off() -> bool {
    DISPLAY_IS_OFF.load(Relaxed)
}

/// Keeps [`display_is_off`] true to life from now on.
pub fn watch_display() {
    unsafe extern "system" fn changed(_: *const c_void, kind: u32, setting: *const c_void) -> u32 {
        if kind == PBT_POWERSETTINGCHANGE {
            // SAFETY: this kind of event comes with a setting. Its first byte is 0 for off.
            DISPLAY_IS_OFF.store(
                unsafe { (*setting.cast::<POWERBROADCAST_SETTING>()).Data[0] } == 0,
                Relaxed,
            );
        }
        0
    }
    let subscriber = Box::new(DEVICE_NOTIFY_SUBSCRIBE_PARAMETERS {
        Callback: Some(changed),
        Context: ptr::null_mut(),
    });
    let mut registration = ptr::null_mut();
    // SAFETY: the subscriber is never freed, so it outlives the registration.
    unsafe {
        PowerSettingRegisterNotification(
            &GUID_CONSOLE_DISPLAY_STATE,
            DEVICE_NOTIFY_CALLBACK,
            Box::into_raw(subscriber).cast(),
            &mut registration,
        )
    };
}
