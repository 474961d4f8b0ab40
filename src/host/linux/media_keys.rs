//! The keys for volume, brightness and media, which are the desktop's business and not ours.

use xkeysym::Keysym;

/// Whether a key is for volume, brightness or media.
pub fn is_media_key(symbol: Keysym) -> bool {
    // These run from brightness up to the next track, with the volume keys among them.
    (Keysym::XF86_MonBrightnessUp..=Keysym::XF86_AudioNext).contains(&symbol)
        || [
            Keysym::XF86_AudioPause,
            Keysym::XF86_AudioRewind,
            Keysym::XF86_AudioForward,
            Keysym::XF86_AudioMicMute,
        ]
        .contains(&symbol)
}
