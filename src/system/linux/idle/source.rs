//! The interface to whatever tells whether the user is idle.

use anyhow::Result;

/// What tells whether the user is idle. An error means that the display has gone.
pub trait IdleSource {
    /// Returns once the user has been idle for the timeout, or at once if that is so now.
    fn wait_until_idle(&mut self) -> Result<()>;
    /// Returns once there has been input since `wait_until_idle` last returned.
    fn wait_until_active(&mut self) -> Result<()>;
}
