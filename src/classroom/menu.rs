//! The menus of views and of lessons.

use super::model::command::{Command, MenuKind};
use super::model::lesson::{LessonGroup, LessonTitle};
use super::model::view_state::ViewState;
use super::views;
use crate::ui::menu::{Menu, MenuRow};

/// Which menu is open, if either is.
#[derive(Clone, Default)]
pub struct Menus {
    pub open: Option<MenuKind>,
    pub lessons: Vec<LessonTitle>,
    /// The index of the view or the lesson that the keyboard is on.
    pub cursor: usize,
}

impl Menus {
    /// Opens a menu at its first row, or closes it if it is open.
    pub fn toggle(&mut self, kind: MenuKind) {
        self.open = if self.open == Some(kind) { None } else { Some(kind) };
        self.cursor = 0;
    }

    /// The open menu, which has no items while none is open.
    pub fn shown(&self, view_state: &ViewState) -> Menu<Command> {
        let mut items = Vec::new();
        match self.open {
            Some(MenuKind::Views) => {
                for &(heading, group) in views::GROUPS {
                    for view in group {
                        let row = MenuRow::new(Some(Command::ToggleView(view.name)), view.title);
                        let is_on = Some(view_state.shows(view.name));
                        items.push((heading, MenuRow { is_on, key: view.key, ..row }));
                    }
                }
            }
            Some(MenuKind::Lessons) => {
                for (index, listed) in self.lessons.iter().enumerate() {
                    let row = MenuRow::new(Some(Command::OpenLesson(index)), &listed.title);
                    items.push((listed.group.heading(), row));
                }
            }
            None => {}
        }
        Menu { items, cursor: self.cursor }
    }

    /// The lesson that is `step` on from the one of this name. Paging never reaches an autosave.
    pub fn neighbour(&self, name: &str, step: isize) -> Option<&LessonTitle> {
        let index =
            self.lessons.iter().position(|listed| listed.name.eq_ignore_ascii_case(name))?;
        let pair = [&self.lessons[index], self.lessons.get(index.checked_add_signed(step)?)?];
        pair.iter().all(|listed| listed.group != LessonGroup::Autosaved).then_some(pair[1])
    }
}
