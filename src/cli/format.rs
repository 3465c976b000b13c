//! Picks the format, and checks that it suits the command.

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::ValueEnum;

use super::arguments::{Command, Output};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::wording::listed;
use crate::output::render::Format;

pub fn extension(output: &Output) -> Option<String> {
    let extension = Path::new(output.output.as_ref()?).extension()?;
    Some(extension.to_string_lossy().to_lowercase())
}

pub fn chosen(output: &Output) -> Format {
    output.format.unwrap_or(match extension(output).as_deref() {
        Some("json") => Format::Json,
        Some("md" | "markdown") => Format::Markdown,
        Some("csv") => Format::Csv,
        Some("xlsx") => Format::Xlsx,
        Some("tex") => Format::Latex,
        Some("html" | "htm") => Format::Html,
        Some("dot" | "gv") => Format::Dot,
        Some("svg") => Format::Svg,
        _ => Format::Text,
    })
}

pub fn is_drawing(format: Format) -> bool {
    matches!(format, Format::Dot | Format::Svg)
}

/// A format that does not suit the command is an error that names those that do.
pub fn check(command: &Command, output: &Output) -> Result<()> {
    if output.format.is_none()
        && let Some("pdf" | "png" | "jpg" | "docx" | "xls" | "ods") = extension(output).as_deref()
    {
        let help = "for a PDF, write a `.tex` or `.html` file; for a picture, `.svg`; for a spreadsheet, `.xlsx`";
        return Err(
            Diagnostic::error(Code::Usage, "that kind of file cannot be written").help(help),
        );
    }
    let format = chosen(output);
    if suits(format, command) {
        return check_destination(format, output);
    }
    let formats = Format::value_variants().iter().copied();
    let suitable = formats.filter(|&format| suits(format, command)).map(name);
    let message = format!("this command has no {} output", name(format));
    let mut error =
        Diagnostic::error(Code::Usage, message).help(format!("use {}", listed(suitable, "or")));
    if is_drawing(format) {
        error = error.fact(
            "dot and svg draw the trees of `parse` and `derive`, and the automata of `lr` and `scan --dfa`",
        );
    }
    if format == Format::Gradescope {
        error = error.fact("gradescope is for one student's marks, from `grade`");
    }
    Err(error)
}

fn check_destination(format: Format, output: &Output) -> Result<()> {
    let is_to_file = output.output.as_ref().is_some_and(|path| path != "-");
    if format == Format::Xlsx && !is_to_file && io::stdout().is_terminal() {
        let error = Diagnostic::error(Code::Usage, "a workbook cannot be shown in a terminal");
        return Err(error.help("write it to a file, as with `-o result.xlsx`"));
    }
    Ok(())
}

fn suits(format: Format, command: &Command) -> bool {
    match (command, format) {
        (_, Format::Text) => true,
        (_, Format::Gradescope) => matches!(command, Command::Grade(_)),
        (Command::Step(_) | Command::Completions { .. } | Command::Man, _) => false,
        (
            Command::Generate { .. }
            | Command::Exercise { .. }
            | Command::Sheet { .. }
            | Command::Examples { name: Some(_) },
            Format::Csv | Format::Xlsx,
        ) => false,
        (Command::Report(arguments) | Command::Parse(arguments), _) if arguments.each_line => {
            !is_drawing(format)
        }
        (Command::Report(arguments), Format::Dot | Format::Svg) => arguments.target.has_input(),
        (_, Format::Dot | Format::Svg) => {
            matches!(
                command,
                Command::Parse(_)
                    | Command::Derive(_)
                    | Command::Lr(_)
                    | Command::Scan { dfa: true, .. }
            )
        }
        _ => true,
    }
}

fn name(format: Format) -> String {
    let value = format.to_possible_value();
    value.map_or(String::new(), |value| value.get_name().to_owned())
}
