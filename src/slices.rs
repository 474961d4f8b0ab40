//! Windows of a slice as arrays. The standard library has them only from Rust 1.94.

/// Adds [`windows_of`](Self::windows_of) to slices.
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
