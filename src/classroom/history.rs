//! Undo and redo.

use std::collections::VecDeque;

use super::Figure;

const MAX_UNDO: usize = 500;

/// A figure, with its earlier and later versions.
#[derive(Clone, Debug)]
pub struct History {
    /// It may be changed freely. [`commit`](Self::commit) records the changes.
    pub figure: Figure,
    committed: Figure,
    saved: Figure,
    past: VecDeque<Figure>,
    future: Vec<Figure>,
}

impl History {
    /// A figure with no edits yet.
    pub fn new(figure: Figure) -> Self {
        Self {
            committed: figure.clone(),
            saved: figure.clone(),
            figure,
            past: VecDeque::new(),
            future: Vec::new(),
        }
    }

    /// Makes the changes since the last call one step of undo.
    pub fn commit(&mut self) {
        if self.figure != self.committed {
            self.past.push_back(std::mem::replace(&mut self.committed, self.figure.clone()));
            self.past.drain(..self.past.len().saturating_sub(MAX_UNDO));
            self.future.clear();
        }
    }

    /// Whether there is anything to undo.
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.figure != self.committed
    }

    /// Whether there is anything to redo.
    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Goes back one step, if there is one.
    pub fn undo(&mut self) {
        self.commit();
        if let Some(earlier) = self.past.pop_back() {
            self.future.push(std::mem::replace(&mut self.committed, earlier.clone()));
            self.figure = earlier;
        }
    }

    /// Goes forward one step, if there is one.
    pub fn redo(&mut self) {
        self.commit();
        if let Some(later) = self.future.pop() {
            self.past.push_back(std::mem::replace(&mut self.committed, later.clone()));
            self.figure = later;
        }
    }

    /// Whether the figure is as it was opened or last saved.
    pub fn is_saved(&self) -> bool {
        self.figure == self.saved
    }

    /// Notes that the figure is saved as it stands.
    pub fn mark_saved(&mut self) {
        self.saved = self.figure.clone();
    }
}
