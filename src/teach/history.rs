//! A figure with its history.

use std::collections::VecDeque;

use super::Figure;

const MOST_STEPS: usize = 500;

#[derive(Clone, Debug)]
pub struct History {
    /// It may be changed freely. [`commit`](Self::commit) makes the changes so far one step.
    pub figure: Figure,
    committed: Figure,
    saved: Figure,
    past: VecDeque<Figure>,
    future: Vec<Figure>,
}

impl History {
    pub fn new(figure: Figure) -> Self {
        Self {
            committed: figure.clone(),
            saved: figure.clone(),
            figure,
            past: VecDeque::new(),
            future: Vec::new(),
        }
    }

    pub fn commit(&mut self) {
        if self.figure != self.committed {
            self.past.push_back(std::mem::replace(&mut self.committed, self.figure.clone()));
            self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
            self.future.clear();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.figure != self.committed
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        self.commit();
        if let Some(earlier) = self.past.pop_back() {
            self.future.push(std::mem::replace(&mut self.committed, earlier.clone()));
            self.figure = earlier;
        }
    }

    pub fn redo(&mut self) {
        self.commit();
        if let Some(later) = self.future.pop() {
            self.past.push_back(std::mem::replace(&mut self.committed, later.clone()));
            self.figure = later;
        }
    }

    pub fn is_saved(&self) -> bool {
        self.figure == self.saved
    }

    pub fn mark_saved(&mut self) {
        self.saved = self.figure.clone();
    }
}
