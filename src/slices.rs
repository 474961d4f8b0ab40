//! What the standard library's slices lack, in the oldest Rust that the dependencies allow.

pub trait Runs<T> {
    /// Every run of `N` neighbours, as an array that a pattern can take apart.
    fn runs<'a, const N: usize>(&'a self) -> impl Iterator<Item = &'a [T; N]>
    where
        T: 'a;
}

impl<T> Runs<T> for [T] {
    fn runs<'a, const N: usize>(&'a self) -> impl Iterator<Item = &'a [T; N]>
    where
        T: 'a,
    {
        self.windows(N).filter_map(<[T]>::first_chunk)
    }
}
