//! Finding which key typed a character on X11, which miniquad does not tell.

use anyhow::{Context, Result};
use x11rb::protocol::xkb::{self, ConnectionExt as _, KeySymMap, MapPart};
use x11rb::protocol::xproto::ConnectionExt as _;
use xkeysym::Keysym;

use crate::host::keyboard_layout::{self, KEY_A};
use crate::system::linux::x_server::XServer;

/// X11's key codes are Linux's plus this.
const KEY_CODE_OFFSET: u32 = 8;

/// The shortcut that a typed character stands for in the layout that is active now.
pub fn shortcut(server: &XServer, typed: char) -> Result<Option<char>> {
    let connection = &server.connection;
    let device = xkb::ID::USE_CORE_KBD.into();
    connection.xkb_use_extension(1, 0)?.reply()?;
    let group = u8::from(connection.xkb_get_state(device)?.reply()?.group);
    let request =
        xkb::GetMapRequest { device_spec: device, full: MapPart::KEY_SYMS, ..Default::default() };
    let map =
        x11rb::connection::RequestConnection::send_trait_request_with_reply(connection, request)?
            .reply()?;
    let keys = map.map.syms_rtrn.context("the keyboard has no symbols")?;

    let mut is_latin = true;
    let mut scan_code = None;
    for (key, key_code) in keys.iter().zip(u32::from(map.first_key_sym)..) {
        let characters = characters(key, group);
        let code = key_code.saturating_sub(KEY_CODE_OFFSET);
        if code == KEY_A {
            is_latin = characters.first().is_none_or(char::is_ascii);
        }
        if scan_code.is_none() && characters.contains(&typed) {
            scan_code = Some(code);
        }
    }
    Ok(keyboard_layout::shortcut(Some(typed), scan_code.unwrap_or(0), is_latin))
}

/// What a key stands for with no modifier down.
pub fn symbol(server: &XServer, key_code: u32) -> Result<Keysym> {
    let mapping = server.connection.get_keyboard_mapping(key_code.try_into()?, 1)?.reply()?;
    Ok(mapping.keysyms.first().map_or(Keysym::NoSymbol, |&symbol| Keysym::new(symbol)))
}

/// What a key types in a layout, alone and with Shift.
fn characters(key: &KeySymMap, group: u8) -> Vec<char> {
    let group_count = (key.group_info & 0xf).max(1);
    let first = usize::from(group % group_count) * usize::from(key.width);
    let symbols = key.syms.iter().skip(first).take(usize::from(key.width).min(2));
    symbols.filter_map(|&symbol| Keysym::new(symbol).key_char()).collect()
}
