//! The classrooms that have been left, kept so that going back finds them as they were.

use anyhow::{Result, ensure};

use super::session::ClassroomSession;
use crate::classroom::Origin;

/// The session of every lesson that was opened, and of the latest figure that was no lesson.
#[derive(Default)]
pub struct LeftSessions {
    /// The sessions in the order in which they were left.
    sessions: Vec<ClassroomSession>,
}

impl LeftSessions {
    /// Keeps a session that has just been left.
    pub fn keep(&mut self, session: ClassroomSession) {
        self.sessions.retain(|kept| kept.classroom.origin() != session.classroom.origin());
        self.sessions.push(session);
    }

    /// Takes back the session of the lesson with this origin.
    pub fn take_lesson(&mut self, origin: &Origin) -> Option<ClassroomSession> {
        let is_it = |kept: &ClassroomSession| kept.is_lesson() && kept.classroom.origin() == origin;
        Some(self.sessions.remove(self.sessions.iter().position(is_it)?))
    }

    /// Takes back the session to go on with while this scene plays: the latest, unless that is
    /// only the curve of another scene.
    pub fn take_latest(&mut self, scene: u64) -> Option<ClassroomSession> {
        let is_current = |kept: &ClassroomSession| kept.scene.is_none_or(|own| own == scene);
        Some(self.sessions.remove(self.sessions.iter().rposition(is_current)?))
    }

    /// Tries again to save any edits that could not be saved when their session was left.
    pub fn autosave(&mut self) -> Result<()> {
        let mut are_all_saved = true;
        for session in &mut self.sessions {
            are_all_saved &= session.autosave().is_ok();
        }
        ensure!(are_all_saved, "some edits could not be saved. They are printed above");
        Ok(())
    }

    /// Forgets the curves of scenes, as when another show begins.
    pub fn forget_scenes(&mut self) {
        self.sessions.retain(|kept| kept.scene.is_none());
    }
}
