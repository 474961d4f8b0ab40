//! What a key, a button of the bar or a button of the web page can ask for.

/// Something that the user asks of the window. A web page names it in kebab case.
#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    PlayOrPause,
    NextScene,
    PreviousScene,
    RestartScene,
    /// Seeks by this fraction of the scene.
    Scrub(f64),
    /// Multiplies the speed, until the show ends.
    ChangeSpeed(f64),
    ToggleConstruction,
    ToggleReadout,
    TogglePanel,
    /// Changes the theme until the show ends.
    TryNextTheme,
    /// Changes the theme and keeps it, as a choice in the panel does.
    ChooseNextTheme,
    /// Goes back to the classroom that was left, or with none takes the curve.
    ResumeClassroom,
    /// Opens the classroom on the curve that is on screen.
    TakeCurve,
    /// Goes back to the lesson that was left, or with none offers them all.
    OpenLessons,
    GoToShow,
    SavePicture,
    SaveDrawing,
    SaveLesson,
    ToggleFullscreen,
    ToggleHelp,
    /// Closes the help, or with no help open quits. In a lesson, quitting takes a second press.
    Back,
    Quit,
}

/// What only the host of the window can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowRequest {
    ToggleFullscreen,
    Quit,
}
