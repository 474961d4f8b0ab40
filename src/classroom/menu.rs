//! The menus of views and of lessons.

use super::command::{Command, MenuKind};
use super::library::LessonTitle;
use super::view_state::ViewState;
use super::views;
use crate::slices::wrapping_index;

/// The most rows that show at once. A longer menu gets one more, which turns the page.
const PAGE_ROWS: usize = 19;

/// Which menu is open, if either is.
#[derive(Clone, Default)]
pub struct Menu {
    pub open: Option<MenuKind>,
    pub lessons: Vec<LessonTitle>,
    /// The index of the row that the keyboard is on.
    cursor: usize,
}

/// One row as it is shown.
pub struct MenuRow {
    pub command: Command,
    pub text: String,
    /// For a view: whether it is on.
    pub is_on: Option<bool>,
    pub key: Option<char>,
    pub has_cursor: bool,
}

impl MenuRow {
    fn new(command: Command, text: &str) -> Self {
        Self { command, text: text.to_owned(), is_on: None, key: None, has_cursor: false }
    }
}

impl Menu {
    /// Opens a menu at its first row, or closes it if it is open.
    pub fn toggle(&mut self, kind: MenuKind) {
        self.open = if self.open == Some(kind) { None } else { Some(kind) };
        self.cursor = 0;
    }

    /// Moves the cursor, going round at either end.
    pub fn move_cursor(&mut self, step: isize) {
        self.cursor = wrapping_index(self.cursor, step, self.row_count());
    }

    /// Moves the cursor to the top of the next page, or from the last page to the first.
    pub fn next_page(&mut self) {
        let next = (self.cursor / PAGE_ROWS + 1) * PAGE_ROWS;
        self.cursor = if next < self.row_count() { next } else { 0 };
    }

    /// The rows of the page that the cursor is on.
    pub fn page(&self, view_state: &ViewState) -> Vec<MenuRow> {
        let first = self.cursor - self.cursor % PAGE_ROWS;
        let mut rows = Vec::new();
        for index in first..self.row_count().min(first + PAGE_ROWS) {
            rows.push(MenuRow { has_cursor: index == self.cursor, ..self.row(index, view_state) });
        }
        if self.row_count() > PAGE_ROWS {
            rows.push(MenuRow::new(Command::NextMenuPage, "More…"));
        }
        rows
    }

    fn row_count(&self) -> usize {
        match self.open {
            Some(MenuKind::Views) => views::ALL.len(),
            Some(MenuKind::Lessons) => self.lessons.len(),
            None => 0,
        }
    }

    fn row(&self, index: usize, view_state: &ViewState) -> MenuRow {
        if self.open == Some(MenuKind::Lessons) {
            return MenuRow::new(Command::OpenLesson(index), &self.lessons[index].title);
        }
        let view = &views::ALL[index];
        MenuRow {
            is_on: Some(view_state.shows(view.name)),
            key: view.key,
            ..MenuRow::new(Command::ToggleView(view.name), view.title)
        }
    }
}
