//! The menus of views and of lessons.

use super::command::{Command, MenuKind};
use super::library::{LessonGroup, LessonTitle};
use super::view_state::ViewState;
use super::views;
use crate::support::slices::wrapping_index;

/// How much of a menu shows at once.
#[derive(Clone, Copy, Debug)]
pub struct MenuShape {
    /// Headings among them.
    pub rows: usize,
    pub columns: usize,
}

/// Which menu is open, if either is.
#[derive(Clone, Default)]
pub struct Menu {
    pub open: Option<MenuKind>,
    pub lessons: Vec<LessonTitle>,
    /// The index of the view or the lesson that the keyboard is on.
    cursor: usize,
}

/// One row as it is shown.
pub struct MenuRow {
    /// A heading has none.
    pub command: Option<Command>,
    pub text: String,
    /// For a view: whether it is on.
    pub is_on: Option<bool>,
    pub key: Option<char>,
    pub has_cursor: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Heading(&'static str),
    /// The index of a view or a lesson.
    Item(usize),
}

impl MenuRow {
    fn new(command: Option<Command>, text: &str) -> Self {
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
        self.cursor = wrapping_index(self.cursor, step, self.headings().len());
    }

    /// Moves the cursor to the top of another column.
    pub fn move_across(&mut self, step: isize, shape: MenuShape) {
        let columns = self.columns(shape);
        self.enter(&columns[wrapping_index(self.column(&columns), step, columns.len())]);
    }

    /// Moves the cursor to the next page, or from the last page to the first.
    pub fn next_page(&mut self, shape: MenuShape) {
        let columns = self.columns(shape);
        let next = (self.column(&columns) / shape.columns + 1) * shape.columns;
        self.enter(columns.get(next).unwrap_or(&columns[0]));
    }

    /// The columns of the page that the cursor is on.
    pub fn page(&self, view_state: &ViewState, shape: MenuShape) -> Vec<Vec<MenuRow>> {
        let columns = self.columns(shape);
        let first = self.column(&columns) / shape.columns * shape.columns;
        let rows =
            |column: &Vec<Entry>| column.iter().map(|&entry| self.row(entry, view_state)).collect();
        let mut page: Vec<Vec<MenuRow>> =
            columns[first..].iter().take(shape.columns).map(rows).collect();
        if columns.len() > shape.columns
            && let Some(last) = page.last_mut()
        {
            last.push(MenuRow::new(Some(Command::NextMenuPage), "More…"));
        }
        page
    }

    /// The row that the keyboard is on, if a menu is open.
    pub fn cursor_row(&self, view_state: &ViewState) -> Option<MenuRow> {
        (self.cursor < self.headings().len())
            .then(|| self.row(Entry::Item(self.cursor), view_state))
    }

    /// The lesson that is `step` on from the one of this name. Paging never reaches an autosave.
    pub fn neighbour(&self, name: &str, step: isize) -> Option<&LessonTitle> {
        let index =
            self.lessons.iter().position(|listed| listed.name.eq_ignore_ascii_case(name))?;
        let pair = [&self.lessons[index], self.lessons.get(index.checked_add_signed(step)?)?];
        pair.iter().all(|listed| listed.group != LessonGroup::Autosaved).then_some(pair[1])
    }

    /// The heading that each item is under.
    fn headings(&self) -> Vec<&'static str> {
        match self.open {
            Some(MenuKind::Views) => views::GROUPS
                .iter()
                .flat_map(|&(heading, group)| vec![heading; group.len()])
                .collect(),
            Some(MenuKind::Lessons) => {
                self.lessons.iter().map(|listed| listed.group.heading()).collect()
            }
            None => Vec::new(),
        }
    }

    /// There is always one.
    fn columns(&self, shape: MenuShape) -> Vec<Vec<Entry>> {
        let headings = self.headings();
        let mut columns = Vec::new();
        let mut column = Vec::new();
        let mut index = 0;
        for group in headings.chunk_by(|a, b| a == b) {
            let parts = group.len().div_ceil(shape.rows - 1);
            for part in group.chunks(group.len().div_ceil(parts)) {
                // Each group has a column of its own, but for those that come after the program's.
                let shares =
                    columns.len() + 1 >= shape.columns && column.len() + part.len() < shape.rows;
                if !column.is_empty() && !shares {
                    columns.push(std::mem::take(&mut column));
                }
                column.push(Entry::Heading(part[0]));
                column.extend((index..index + part.len()).map(Entry::Item));
                index += part.len();
            }
        }
        columns.push(column);
        columns
    }

    fn column(&self, columns: &[Vec<Entry>]) -> usize {
        columns.iter().position(|column| column.contains(&Entry::Item(self.cursor))).unwrap_or(0)
    }

    fn enter(&mut self, column: &[Entry]) {
        if let [_, Entry::Item(first), ..] = *column {
            self.cursor = first;
        }
    }

    fn row(&self, entry: Entry, view_state: &ViewState) -> MenuRow {
        let index = match entry {
            Entry::Heading(text) => return MenuRow::new(None, text),
            Entry::Item(index) => index,
        };
        let has_cursor = index == self.cursor;
        match views::all().nth(index).filter(|_| self.open == Some(MenuKind::Views)) {
            Some(view) => MenuRow {
                is_on: Some(view_state.shows(view.name)),
                key: view.key,
                has_cursor,
                ..MenuRow::new(Some(Command::ToggleView(view.name)), view.title)
            },
            None => MenuRow {
                has_cursor,
                ..MenuRow::new(Some(Command::OpenLesson(index)), &self.lessons[index].title)
            },
        }
    }
}
