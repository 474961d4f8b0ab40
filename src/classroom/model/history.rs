//! Undo and redo.

use std::collections::VecDeque;

use super::figure::{Figure, Merge};

const MAX_UNDO: usize = 500;

/// A figure, with its earlier and later versions.
#[derive(Clone, Debug)]
pub struct History {
    /// The present figure, which may be changed freely. [`commit`](Self::commit) records changes.
    pub figure: Figure,
    committed: Figure,
    saved: Figure,
    opened: Figure,
    /// Whether the user has edited this figure directly, rather than through `follow`.
    has_own_edits: bool,
    past: VecDeque<Figure>,
    future: Vec<Figure>,
}

impl History {
    /// A figure with no edits yet.
    pub fn new(figure: Figure) -> Self {
        Self {
            committed: figure.clone(),
            saved: figure.clone(),
            opened: figure.clone(),
            has_own_edits: false,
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
            self.has_own_edits = true;
        }
    }

    /// The figure as it was opened.
    pub fn opened(&self) -> &Figure {
        &self.opened
    }

    /// Takes over the edits of an earlier figure, unless this figure has edits of its own.
    ///
    /// If both opened with the same points the edits apply. Otherwise undo brings them back.
    pub fn follow(&mut self, earlier: &Self) {
        self.commit();
        if self.has_own_edits || !self.future.is_empty() {
            return;
        }
        let edited = (earlier.figure != earlier.opened).then_some(&earlier.figure);
        let carried = edited.and_then(|edited| self.opened.with_edits_of(&earlier.opened, edited));
        let undone = if carried.is_some() { Some(&self.opened) } else { edited };
        self.past = undone.cloned().into_iter().collect();
        self.figure = carried.unwrap_or_else(|| self.opened.clone());
        self.committed = self.figure.clone();
    }

    /// Applies the unsaved edits of an earlier version of this figure, as one step of undo.
    ///
    /// Returns `None`, and changes nothing, if there are none or this version has other points.
    pub fn merge(&mut self, earlier: &Self) -> Option<Merge> {
        if earlier.is_saved() {
            return None;
        }
        let (figure, merge) = self.opened.merged_with(&earlier.opened, &earlier.figure)?;
        self.figure = figure;
        self.commit();
        Some(merge)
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

    /// Records that the figure has been saved in its present state.
    pub fn mark_saved(&mut self) {
        self.saved = self.figure.clone();
    }
}
