//! What the user can choose about tracing.

/// What the lines follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum TraceMode {
    /// Whichever suits the picture
    #[default]
    Auto,
    /// The middle of each pen stroke
    Lines,
    /// The edges of shapes, for photographs and filled figures
    Edges,
}

/// Options for tracing. The default leaves every choice to the tracer.
#[derive(Clone, Copy, Debug, Default)]
pub struct TraceOptions {
    pub mode: TraceMode,
    /// The greatest distance allowed between a curve and its line, in the picture's pixels.
    pub tolerance: Option<f64>,
    pub max_curves: Option<usize>,
}
