//! Whether the machine is running on its battery.

use std::fs;
use std::path::Path;

/// Whether the machine runs on its battery.
pub fn on_battery() -> bool {
    is_draining(Path::new("/sys/class/power_supply"))
}

fn is_draining(supplies: &Path) -> bool {
    fs::read_dir(supplies).into_iter().flatten().flatten().any(|supply| {
        let says = |file: &str, word: &str| {
            fs::read_to_string(supply.path().join(file)).is_ok_and(|text| text.trim() == word)
        };
        // A wireless mouse has a battery too.
        says("type", "Battery") && !says("scope", "Device") && says("status", "Discharging")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_machines_own_battery_counts() {
        let supplies = tempfile::tempdir().unwrap();
        let supply = |name: &str, scope: &str, status: &str| {
            let folder = supplies.path().join(name);
            fs::create_dir_all(&folder).unwrap();
            for (file, word) in [("type", "Battery"), ("scope", scope), ("status", status)] {
                fs::write(folder.join(file), format!("{word}\n")).unwrap();
            }
            is_draining(supplies.path())
        };
        assert!(!supply("mouse", "Device", "Discharging"));
        assert!(!supply("BAT0", "System", "Charging"));
        assert!(supply("BAT0", "System", "Discharging"));
    }
}
