//! Gives the Windows program its icon, and the name that Windows lists a screensaver by.

fn main() {
    println!("cargo::rerun-if-changed=assets/desktop/casteljau.png");
    #[cfg(feature = "program")]
    if std::env::var_os("CARGO_CFG_WINDOWS").is_some()
        && let Err(error) = add_resources()
    {
        // Building needs only Rust and a linker, so a missing resource compiler is no failure.
        println!("cargo::warning=the program will have no icon: {error}");
    }
}

#[cfg(feature = "program")]
fn add_resources() -> std::io::Result<()> {
    const SIDE: u8 = 64;
    const HEADER_BYTES: u32 = 22;
    // An icon file is a header and a PNG: one image, of one plane and 32 bits a pixel.
    let png = include_bytes!("assets/desktop/casteljau.png");
    let mut icon = vec![0, 0, 1, 0, 1, 0, SIDE, SIDE, 0, 0, 1, 0, 32, 0];
    icon.extend((png.len() as u32).to_le_bytes());
    icon.extend(HEADER_BYTES.to_le_bytes());
    icon.extend(png);
    let path = format!("{}/casteljau.ico", std::env::var("OUT_DIR").expect("cargo sets it"));
    std::fs::write(&path, icon)?;
    // Windows's own header for screensavers gives the icon the id 100, and the name the id 1.
    winresource::WindowsResource::new()
        .set_icon_with_id(&path, "100")
        .append_rc_content("STRINGTABLE\nBEGIN\n1 \"Casteljau\"\nEND")
        .compile()
}
