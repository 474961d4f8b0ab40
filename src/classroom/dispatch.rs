//! Carrying out the classroom's commands.

use super::keys::KEYS;
use super::model::command::{Command, MenuKind, Question};
use super::model::lesson::LessonGroup;
use super::model::problem::{Task, checksum};
use super::model::view_state::stepped_count;
use super::prompt::Prompt;
use super::views::{self, grid, intersections, joints, knots, pyramid, subdivision, weights};
use super::{Classroom, ClassroomRequest, notice, quiz};

/// How far an arrow key turns a curve in space, as a drag of this many screen heights.
const ROTATION_STEP: f64 = 0.03;
/// How far an arrow key pans the graph paper, in ems.
const PAN_STEP: f64 = 3.0;

impl Classroom {
    pub(super) fn run(&mut self, command: Command) -> Option<ClassroomRequest> {
        if self.editor.is_in_space() && !works_in_space(command) {
            return notice("That is for curves in the plane. This one can be turned, by dragging");
        }
        let camera = self.keep_camera();
        let editor = &mut self.editor;
        let degree = editor.rounds();
        let mut outcome = Ok(());
        match command {
            Command::PlayOrPause if editor.view_state.playing => {
                editor.slide_t(editor.view_state.t)
            }
            Command::PlayOrPause => editor.view_state.playing = true,
            Command::Scrub(change) => {
                editor.slide_t(editor.view_state.t + change * editor.t_unit())
            }
            Command::RevealLayers(step) => {
                editor.view_state.layers = stepped_count(editor.view_state.layers, step, degree)
            }
            Command::ChangeStep(step) => return self.change_step(step),
            Command::ResetStep => {
                let opened = editor.history().opened().clone();
                editor.history_mut().commit();
                *editor.figure_mut() = opened;
                editor.history_mut().mark_saved();
                editor.show_step(&self.lesson.steps[self.lesson.current]);
                self.camera = None;
            }
            Command::ToggleText => self.shows_text ^= true,
            Command::ChooseStatement(index) => {
                if let Some(task @ Task::Choose(statements)) = &editor.view_state.task().cloned()
                    && index < statements.len()
                    && !quiz::is_solved(editor)
                {
                    quiz::record(task, index.to_string(), editor);
                }
            }
            Command::CheckFigure => quiz::check_figure(editor, true),
            Command::Hint => {
                match editor.view_state.task().cloned().or_else(|| quiz::current_task(editor)) {
                    Some(task) => quiz::record(&task, String::new(), editor),
                    None => outcome = Err("This step asks no question"),
                }
            }
            Command::AnotherProblem => {
                let seed = checksum(&format!("{:?}", editor.nd_curve()));
                if quiz::vary(editor, seed.into()) {
                    editor.view_state.answers.clear();
                    editor.view_state.layers =
                        self.lesson.steps[self.lesson.current].view_state.layers;
                    self.camera = None;
                } else {
                    outcome = Err("Only a question with a number for its answer has other numbers");
                }
            }
            Command::SelectPoint(step) => editor.select_next_point(step),
            Command::SelectCurve(step) => editor.select_next_curve(step),
            Command::SelectNode(step) => pyramid::select_node(editor, step),
            // In space, Ctrl makes the arrow keys rotate through the fourth dimension.
            Command::Nudge { direction, is_fine } if editor.is_in_space() => {
                editor.rotation.drag(direction * ROTATION_STEP, is_fine)
            }
            Command::Nudge { direction, is_fine } => match editor.selected_point {
                Some(index) => editor.nudge(index, direction, is_fine, camera),
                None if editor.view_state.shows(grid::VIEW.name) => {
                    self.camera = Some(camera.panned(direction * (-PAN_STEP * camera.em)));
                }
                None => {
                    let key = KEYS.key_for(Command::SelectPoint(1));
                    return notice(format!("Choose a point first, with {key} or the mouse"));
                }
            },
            Command::AddPoint => outcome = editor.add_after_selected(camera),
            Command::RemovePoint => outcome = editor.remove_selected(),
            Command::Elevate => outcome = editor.elevate(),
            Command::ChangeWeight(step) => weights::change_weight(editor, step),
            Command::ChangeTolerance(step) => subdivision::change_tolerance(editor, step),
            Command::FullStop if editor.view_state.shows(subdivision::VIEW.name) => {
                subdivision::change_tolerance(editor, 1)
            }
            Command::FullStop => return Some(ClassroomRequest::Blank),
            Command::ChangeLevel(step) if editor.view_state.shows(intersections::VIEW.name) => {
                intersections::change_level(editor, step)
            }
            Command::ChangeLevel(step) => subdivision::change_level(editor, step),
            Command::ContinueCurve => joints::continue_curve(editor),
            Command::CrossCurve => intersections::add_crossing_curve(editor),
            Command::Join(continuity) => outcome = editor.join(continuity),
            Command::ChangeDegree(step) => knots::change_degree(editor, step),
            Command::InsertKnot => outcome = knots::insert(editor),
            Command::NextTablePage => editor.table_page += 1,
            Command::NextPanelPage => editor.panel_page += 1,
            Command::Zoom(factor) => {
                editor.view_state.views.insert(grid::VIEW.name);
                self.camera = Some(camera.zoomed(factor, camera.area.centre()));
            }
            Command::ZoomToFit => self.camera = None,
            Command::FlipY => editor.figure_mut().y_up ^= true,
            Command::Ask(Question::Knots) => {
                editor.view_state.views.insert(knots::VIEW.name);
                self.ask(Question::Knots);
            }
            Command::Ask(question) => self.ask(question),
            Command::AskSelected => {
                let point = editor.selected_point.filter(|_| !editor.is_in_space());
                let task = editor.view_state.task().filter(|_| !quiz::is_solved(editor));
                let question = match (point, task) {
                    (Some(index), _) => Question::Point(editor.point_id(index)),
                    (None, Some(&Task::Find(quantity))) => Question::Answer(quantity),
                    (None, Some(Task::Through(_) | Task::Join(_))) => {
                        return self.run(Command::CheckFigure);
                    }
                    (None, _) => Question::T,
                };
                self.ask(question);
            }
            Command::ChooseDestination(index) => self.prompt.as_mut()?.choose(index),
            Command::AcceptPrompt => {
                let mut prompt = self.prompt.take()?;
                editor.history_mut().commit();
                match prompt.answer(editor) {
                    Ok(Some(request)) => return Some(ClassroomRequest::SaveLesson(request)),
                    // Refit the camera, since a typed point may be anywhere, even at the edge.
                    Ok(None) => {
                        let was_point = matches!(prompt.question, Question::Point(_));
                        self.camera.take_if(|camera| was_point && !camera.is_manual);
                    }
                    Err(error) => {
                        prompt.field.error = Some(error);
                        self.prompt = Some(prompt);
                    }
                }
            }
            Command::CancelPrompt => self.prompt = None,
            Command::Undo => editor.history_mut().undo(),
            Command::Redo => editor.history_mut().redo(),
            Command::ToggleView(view) => {
                if let Some(reason) = editor.view_state.why_hidden(view) {
                    return notice(reason);
                }
                editor.view_state.toggle(view);
                editor.panel_page = 0;
            }
            Command::ToggleMenu(kind) => {
                self.menu.toggle(kind);
                if kind == MenuKind::Lessons {
                    let open = self.lesson.origin.name.as_ref();
                    self.menu.cursor = self
                        .menu
                        .lessons
                        .iter()
                        .position(|listed| Some(&listed.name) == open)
                        .unwrap_or(0);
                }
            }
            Command::ToggleTools => self.menu.shows_tools ^= true,
            Command::NextMenuPage => {
                let menu = self.menu.shown(&editor.view_state);
                self.menu.cursor = menu.item_on_next_page(self.screen().menu_shape());
            }
            Command::OpenLesson(index) => {
                self.menu.open = None;
                let name = self.menu.lessons[index].name.clone();
                return Some(ClassroomRequest::OpenLesson { name, at_its_end: false });
            }
            Command::SaveDrawing => return Some(ClassroomRequest::SaveDrawing),
            Command::ToggleHelp => return Some(ClassroomRequest::ToggleHelp),
            Command::Leave => return Some(ClassroomRequest::Leave),
        }
        if command.changes_points() {
            // The point being dragged may no longer exist.
            self.pointer.release();
        }
        self.make_consistent();
        quiz::check_figure(&mut self.editor, false);
        outcome.err().and_then(notice)
    }

    fn ask(&mut self, question: Question) {
        (self.menu.open, self.menu.shows_tools) = (None, false);
        self.pointer.release();
        self.prompt = Some(if question == Question::Save {
            let mut own = self.menu.lessons.clone();
            own.retain(|listed| listed.group == LessonGroup::Own);
            // List the open lesson first.
            own.sort_by_key(|listed| Some(&listed.name) != self.lesson.origin.name.as_ref());
            Prompt::for_saving(self.snapshot().title, self.editor.view_state.caption.clone(), own)
        } else {
            Prompt::for_number(question, &self.editor)
        });
    }

    /// Goes to another step, or past either end of the lesson into the neighbouring lesson.
    fn change_step(&mut self, step: isize) -> Option<ClassroomRequest> {
        let index = self.lesson.current.checked_add_signed(step);
        if let Some(index) = index.filter(|&index| index < self.step_count()) {
            self.go_to(index);
            return None;
        }
        match self.lesson.origin.name.as_ref().and_then(|name| self.menu.neighbour(name, step)) {
            Some(next) => {
                Some(ClassroomRequest::OpenLesson { name: next.name.clone(), at_its_end: step < 0 })
            }
            None => {
                let key = KEYS.key_for(Command::ToggleMenu(MenuKind::Lessons));
                let which = if step < 0 { "earlier" } else { "further" };
                notice(format!("There is no {which} step. {key} lists the lessons"))
            }
        }
    }
}

fn works_in_space(command: Command) -> bool {
    match command {
        Command::ToggleView(name) => views::works_in_space(name),
        Command::AddPoint
        | Command::RemovePoint
        | Command::Elevate
        | Command::InsertKnot
        | Command::Ask(Question::Knots)
        | Command::Zoom(_)
        | Command::ChangeWeight(_)
        | Command::ChangeTolerance(_)
        | Command::ChangeLevel(_) => false,
        _ => true,
    }
}
