//! Tests of the questions, answered as a pupil would.
