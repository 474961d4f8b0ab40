//! Helpers for slices.

/// Adds [`windows_of`](Self::windows_of) to slices. `array_windows` needs Rust 1.94.
pub trait ArrayWindows<T> {
    /// Every run of `N` neighbours, as an array that a pattern can take apart.
    fn windows_of<'a, const N: usize>(&'a self) -> impl Iterator<Item = &'a [T; N]>
    where
        T: 'a;
}

impl<T> ArrayWindows<T> for [T] {
    fn windows_of<'a, const N: usize>(&'a self) -> impl Iterator<Item = &'a [T; N]>
    where
        T: 'a,
    {
        self.windows(N).filter_map(<[T]>::first_chunk)
    }
}

/// The index that is `step` on from `index` among `count`, going round at either end.
pub fn wrapping_index(index: usize, step: isize, count: usize) -> usize {
    (index as isize + step).rem_euclid(count.max(1) as isize) as usize
}
