//! Menus: rows under headings, set in columns and pages, with a cursor for the keyboard.

mod paint;

use super::input::Key;
use super::keymap::{Keymap, key, row};
use crate::support::slices::wrapping_index;

/// What a key does to an open menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MenuAction {
    Move(isize),
    MoveAcross(isize),
    Choose,
    Cancel,
}

/// The keys that take priority over all others while a menu is open.
pub const MENU_KEYS: Keymap<MenuAction> = Keymap(&[
    row(
        "go to another row",
        &[
            key(Key::Up, MenuAction::Move(-1)).any_ctrl().repeating(),
            key(Key::Down, MenuAction::Move(1)).any_ctrl().repeating(),
        ],
    ),
    row(
        "go to another column",
        &[
            key(Key::Left, MenuAction::MoveAcross(-1)).repeating(),
            key(Key::Right, MenuAction::MoveAcross(1)).repeating(),
        ],
    ),
    row(
        "choose the highlighted row",
        &[key(Key::Enter, MenuAction::Choose).any_ctrl().repeating()],
    ),
    row(
        "close the menu, or deselect if no menu is open",
        &[key(Key::Escape, MenuAction::Cancel).any_ctrl().repeating()],
    ),
]);

/// How much of a menu shows at once.
#[derive(Clone, Copy, Debug)]
pub struct MenuShape {
    /// The rows in a column, counting headings.
    pub rows: usize,
    pub columns: usize,
}

/// One row of a menu.
#[derive(Clone)]
pub struct MenuRow<Command> {
    /// What choosing the row does. A heading has no command.
    pub command: Option<Command>,
    pub text: String,
    /// Whether the row's switch is on, or `None` if the row has no switch.
    pub is_on: Option<bool>,
    /// The row's key, or another sign at its end, such as a tick.
    pub key: Option<char>,
    /// Whether the row is greyed out. Choosing it then only says why.
    pub is_barred: bool,
    pub has_cursor: bool,
}

impl<Command> MenuRow<Command> {
    /// A row with no switch and no key.
    pub fn new(command: Option<Command>, text: &str) -> Self {
        Self {
            command,
            text: text.to_owned(),
            is_on: None,
            key: None,
            is_barred: false,
            has_cursor: false,
        }
    }
}

/// A menu's present contents. Its owner rebuilds the menu on demand, and keeps only the cursor.
pub struct Menu<Command> {
    /// The rows that can be chosen, each with its heading.
    pub items: Vec<(&'static str, MenuRow<Command>)>,
    /// The index of the item under the keyboard cursor.
    pub cursor: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Heading(&'static str),
    Item(usize),
}

impl<Command: Clone> Menu<Command> {
    /// The index of the item `step` places after the cursor, wrapping at either end.
    pub fn item_after(&self, step: isize) -> usize {
        wrapping_index(self.cursor, step, self.items.len())
    }

    /// The index of the top item in the column `step` places after the cursor's column.
    pub fn item_across(&self, step: isize, shape: MenuShape) -> usize {
        let columns = self.columns(shape);
        self.top_of(&columns[wrapping_index(self.column(&columns), step, columns.len())])
    }

    /// The index of the first item on the next page. After the last page comes the first.
    pub fn item_on_next_page(&self, shape: MenuShape) -> usize {
        let columns = self.columns(shape);
        let next = (self.column(&columns) / shape.columns + 1) * shape.columns;
        self.top_of(columns.get(next).unwrap_or(&columns[0]))
    }

    /// The columns of the cursor's page. `next_page` is the command of the row that turns the page.
    pub fn page(&self, shape: MenuShape, next_page: Command) -> Vec<Vec<MenuRow<Command>>> {
        let columns = self.columns(shape);
        let first = self.column(&columns) / shape.columns * shape.columns;
        let rows = |column: &Vec<Entry>| column.iter().map(|&entry| self.row(entry)).collect();
        let mut page: Vec<Vec<_>> = columns[first..].iter().take(shape.columns).map(rows).collect();
        if columns.len() > shape.columns
            && let Some(last) = page.last_mut()
        {
            last.push(MenuRow::new(Some(next_page), "More…"));
        }
        page
    }

    /// The row under the keyboard cursor, unless the menu is empty.
    pub fn cursor_row(&self) -> Option<MenuRow<Command>> {
        Some(self.items.get(self.cursor)?.1.clone())
    }

    /// The entries of each column. There is always at least one column.
    fn columns(&self, shape: MenuShape) -> Vec<Vec<Entry>> {
        let mut columns = Vec::new();
        let mut column = Vec::new();
        let mut index = 0;
        for group in self.items.chunk_by(|a, b| a.0 == b.0) {
            let parts = group.len().div_ceil(shape.rows - 1);
            for part in group.chunks(group.len().div_ceil(parts)) {
                // Each group has a column of its own, until the last column of the first page.
                let shares =
                    columns.len() + 1 >= shape.columns && column.len() + part.len() < shape.rows;
                if !column.is_empty() && !shares {
                    columns.push(std::mem::take(&mut column));
                }
                column.push(Entry::Heading(part[0].0));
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

    fn top_of(&self, column: &[Entry]) -> usize {
        if let [_, Entry::Item(first), ..] = *column { first } else { self.cursor }
    }

    fn row(&self, entry: Entry) -> MenuRow<Command> {
        match entry {
            Entry::Heading(text) => MenuRow::new(None, text),
            Entry::Item(index) => {
                MenuRow { has_cursor: index == self.cursor, ..self.items[index].1.clone() }
            }
        }
    }
}
