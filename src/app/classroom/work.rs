//! The one store of a user's work: edits, and every try.
//!
//! It outlives each classroom, and by way of its files it outlives the program. Edits are kept as
//! lessons that the user can open. Tries are kept in a log, and come back into their own lesson.

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::{Result, anyhow};

use super::draft::Draft;
use super::log::Log;
use super::session::Session;
use crate::app::user_files::UserFiles;
use crate::classroom::{Classroom, Lesson};
use crate::picture::{Size, Theme};

/// Edits are saved once they have stood for this many seconds, in case the power goes.
const SAVE_DELAY: f64 = 3.0;
/// After a write has failed, it is tried again this many seconds later.
const RETRY_DELAY: f64 = 10.0;

/// All the work of this run, and the way to what earlier runs have stored.
pub struct Work {
    files: UserFiles,
    /// The edits of each classroom, by a key that is never used twice.
    drafts: BTreeMap<usize, Draft>,
    /// The drafts that no classroom has any more, for as long as they are not safely in a file.
    orphans: Vec<Draft>,
    next_draft: usize,
    log: Log,
    /// The classrooms that have been left, in that order.
    put_aside: Vec<Session>,
    save_at: Option<f64>,
    /// Whether the last save failed, so that the user has been told.
    is_failing: bool,
    /// What the user is still to be told.
    remarks: Vec<String>,
}

impl Work {
    /// The store in these files. Nothing is read until a lesson is opened.
    pub fn new(files: UserFiles) -> Self {
        Self {
            files,
            drafts: BTreeMap::new(),
            orphans: Vec::new(),
            next_draft: 0,
            log: Log::default(),
            put_aside: Vec::new(),
            save_at: None,
            is_failing: false,
            remarks: Vec::new(),
        }
    }

    /// A classroom at the lesson's first step, with all the work that has been done in the lesson.
    pub fn open(&mut self, lesson: Lesson, size: Size, theme: Arc<Theme>) -> Session {
        let is_same = |left: &Session| left.is_lesson() && left.opened.origin == lesson.origin;
        if let Some(mut session) = self.resume(is_same) {
            session.classroom.go_to(0);
            return session;
        }
        let mut classroom = self.classroom_with_tries(lesson.clone(), size, theme);
        self.list_lessons(&mut classroom);
        Session::new(classroom, lesson, self.new_draft(), &self.files)
    }

    /// Takes back the classroom that was left last, of those that are wanted.
    pub fn resume(&mut self, is_wanted: impl Fn(&Session) -> bool) -> Option<Session> {
        let mut session = self.put_aside.remove(self.put_aside.iter().rposition(is_wanted)?);
        self.list_lessons(&mut session.classroom);
        Some(session)
    }

    /// Keeps a classroom that has been left. Returns a sentence on where its new edits are.
    ///
    /// Every lesson is kept, but of bare figures only the latest.
    pub fn put_aside(&mut self, session: Session, now: f64) -> Option<String> {
        let is_replaced = |left: &mut Session| left.opened.origin == session.opened.origin;
        for replaced in self.put_aside.extract_if(.., is_replaced) {
            self.orphans.extend(self.drafts.remove(&replaced.draft));
        }
        self.save(Some(&session), now);
        let path = self.drafts.get_mut(&session.draft).and_then(Draft::announce);
        let location = path.map(|path| self.files.platform.location(path));
        self.put_aside.push(session);
        location.map(|location| format!("Your unsaved edits are kept in {location}"))
    }

    /// Lets the user change the open classroom, and keeps whatever work that comes to.
    pub fn watch<T>(
        &mut self,
        session: &mut Session,
        now: f64,
        change: impl FnOnce(&mut Classroom) -> T,
    ) -> T {
        let classroom = &mut session.classroom;
        let before = classroom.attempt();
        let outcome = change(classroom);
        self.save_at = Some(now + SAVE_DELAY);
        let entries = classroom.entries_since(&before);
        if !entries.is_empty() {
            let is_solved = entries.iter().any(|entry| entry.solved_question().is_some());
            self.log.add(classroom.origin(), classroom.questions(), entries);
            // If this fails, the save that has just been scheduled tries again and tells the user.
            let _ = self.log.save(&self.files);
            if is_solved {
                self.list_lessons(classroom);
            }
        }
        outcome
    }

    /// Has the classroom go on with the file that its edits were in before the page was reloaded.
    pub fn adopt_file(&mut self, session: &Session) {
        let draft = self.drafts.entry(session.draft).or_default();
        draft.set_text(session.unsaved_text());
        draft.adopt_file(&self.files);
    }

    /// Does what is due at this time: saving, and following a change in the open lesson's file.
    pub fn advance(&mut self, open: Option<&mut Session>, now: f64) {
        if self.save_at.is_some_and(|due| due <= now) {
            self.save(open.as_deref(), now);
        }
        let Some(session) = open else { return };
        match session.changed_lesson(now, &self.files) {
            Some(Ok(lesson)) => self.reload(session, lesson, now),
            Some(Err(error)) => self.remarks.push(format!("{error:#}")),
            None => {}
        }
    }

    /// When [`advance`](Self::advance) next has something to do, if ever.
    pub fn deadline(&self, open: Option<&Session>, now: f64) -> Option<f64> {
        let of_file = open.and_then(|session| session.deadline(now));
        self.save_at.into_iter().chain(of_file).reduce(f64::min)
    }

    /// Writes all the work that is not in a file yet. After a failure it tries again by itself.
    pub fn save(&mut self, open: Option<&Session>, now: f64) {
        if let Some(session) = open {
            self.drafts.entry(session.draft).or_default().set_text(session.unsaved_text());
        }
        let outcome = self.write_files();
        self.save_at = outcome.is_err().then_some(now + RETRY_DELAY);
        let was_failing = std::mem::replace(&mut self.is_failing, outcome.is_err());
        if let (Err(error), false) = (outcome, was_failing) {
            self.remarks.push(format!("Your work could not be kept yet: {error:#}"));
        }
    }

    /// Saves for the last time. Whatever cannot be saved is printed, and that is a failure.
    pub fn close(&mut self) -> Result<()> {
        let Err(error) = self.write_files() else { return Ok(()) };
        for text in self.unwritten() {
            self.files.platform.log(&text);
        }
        Err(anyhow!("some of your work could not be saved ({error:#}). It is printed above"))
    }

    /// The work that is waiting to be written, as the text that its files are to hold.
    pub fn unwritten(&self) -> Vec<String> {
        let unsaved = self.drafts.values().chain(&self.orphans).filter(|draft| !draft.is_saved());
        unsaved.filter_map(Draft::text).map(String::from).chain(self.log.unsaved_text()).collect()
    }

    /// What the user has not been told yet.
    pub fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.remarks)
    }

    /// Brings a classroom's menu of lessons up to date.
    pub fn list_lessons(&self, classroom: &mut Classroom) {
        let mut titles = self.files.library.titles(&*self.files.platform);
        self.log.mark_progress(&mut titles, &self.files);
        classroom.set_lessons(titles);
    }

    /// Tries every file, and returns the first failure.
    fn write_files(&mut self) -> Result<()> {
        let mut outcome = self.log.save(&self.files);
        for draft in self.drafts.values_mut().chain(&mut self.orphans) {
            outcome = outcome.and(draft.save(&self.files));
        }
        self.orphans.retain(|draft| !draft.is_saved());
        outcome
    }

    fn reload(&mut self, session: &mut Session, lesson: Lesson, now: f64) {
        self.save(Some(session), now);
        let old = &session.classroom;
        let mut classroom = self.classroom_with_tries(lesson.clone(), old.size, old.theme.clone());
        let mut remark = "The lesson has been read again".to_owned();
        if !classroom.take_over_from(old) {
            // The file of edits now holds what the classroom does not, so it must stay as it is.
            self.orphans.extend(self.drafts.remove(&session.draft));
            session.draft = self.new_draft();
            remark +=
                ". Edits that no longer fit it are under Unsaved edits, in the list of lessons";
        }
        self.remarks.push(remark);
        self.list_lessons(&mut classroom);
        (session.classroom, session.opened) = (classroom, lesson);
        self.save(Some(session), now);
    }

    fn classroom_with_tries(&self, lesson: Lesson, size: Size, theme: Arc<Theme>) -> Classroom {
        let tries = self.log.entries(&lesson.origin, &self.files);
        let mut classroom = Classroom::new(lesson, size, theme);
        classroom.replay(&tries, &*self.files.platform);
        classroom
    }

    fn new_draft(&mut self) -> usize {
        self.next_draft += 1;
        self.next_draft
    }
}
