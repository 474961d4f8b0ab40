//! The menus of views and of lessons.

use super::model::command::{Command, MenuKind};
use super::model::lesson::{LessonGroup, LessonTitle};
use super::model::view_state::ViewState;
use super::views;
use crate::ui::menu::{Menu, MenuRow};

/// The state of the two menus, of which at most one is open.
#[derive(Clone, Default)]
pub struct Menus {
    pub open: Option<MenuKind>,
    /// Whether a phone shows the buttons that it otherwise folds away.
    pub shows_tools: bool,
    pub lessons: Vec<LessonTitle>,
    /// The index of the view or the lesson under the keyboard cursor.
    pub cursor: usize,
}

impl Menus {
    /// Opens a menu at its first row, or closes the menu if it is already open.
    pub fn toggle(&mut self, kind: MenuKind) {
        self.open = if self.open == Some(kind) { None } else { Some(kind) };
        (self.cursor, self.shows_tools) = (0, false);
    }

    /// The open menu, or an empty menu if neither is open.
    pub fn shown(&self, view_state: &ViewState) -> Menu<Command> {
        let mut items = Vec::new();
        match self.open {
            Some(MenuKind::Views) => {
                for &(heading, group) in views::GROUPS {
                    for view in group {
                        let row = MenuRow::new(Some(Command::ToggleView(view.name)), view.title);
                        let is_on = Some(view_state.shows(view.name));
                        let is_barred = view_state.why_hidden(view.name).is_some();
                        items.push((heading, MenuRow { is_on, key: view.key, is_barred, ..row }));
                    }
                }
            }
            Some(MenuKind::Lessons) => {
                for (index, listed) in self.lessons.iter().enumerate() {
                    let row = MenuRow::new(Some(Command::OpenLesson(index)), &listed.title);
                    let begun = listed.progress.filter(|&[solved, _]| solved > 0);
                    let key = begun.map(|[solved, count]| if solved < count { '◐' } else { '✓' });
                    items.push((listed.group.heading(), MenuRow { key, ..row }));
                }
            }
            None => {}
        }
        Menu { items, cursor: self.cursor }
    }

    /// The lesson `step` places after the named lesson. Paging never enters or leaves an autosave.
    pub fn neighbour(&self, name: &str, step: isize) -> Option<&LessonTitle> {
        let index =
            self.lessons.iter().position(|listed| listed.name.eq_ignore_ascii_case(name))?;
        let pair = [&self.lessons[index], self.lessons.get(index.checked_add_signed(step)?)?];
        pair.iter().all(|listed| listed.group != LessonGroup::Autosaved).then_some(pair[1])
    }
}
