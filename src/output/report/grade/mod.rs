//! `grade`'s results. `marks` and `points` hold one sheet's, and the other files show them to one kind of reader.

mod class;
mod gradebook;
pub mod gradescope;
mod marks;
mod points;
pub mod student_page;

pub use class::GradesReport;
pub use marks::{AnswerView, Grade, Student, summary};
pub use points::out_of;
