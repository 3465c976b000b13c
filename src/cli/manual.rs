//! Completion scripts and the manual page, made from the command line's definition.

use std::io::{self, Write};

use clap_complete::Shell;

use super::arguments::definition;
use crate::base::diagnostic::{Code, Diagnostic, Result};

const SYNOPSIS: &str = "\
.SH SYNOPSIS
\\fBfirstfollow\\fR GRAMMAR [INPUT] [OPTIONS]
.br
\\fBfirstfollow\\fR COMMAND ... [OPTIONS]
";

const EXIT_STATUS: &str = "\
.SH \"EXIT STATUS\"
0 for yes, 1 for no, and 2 where the question could not be answered.
";

pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition(), "firstfollow", &mut script);
    let script = String::from_utf8_lossy(&script).into_owned();
    // A grammar's file may stand in the command's place, which the definition does not say.
    match shell {
        Shell::Fish => {
            script + "complete -c firstfollow -n __fish_firstfollow_needs_command --force-files\n"
        }
        Shell::Zsh => script.replace(
            ":: :_firstfollow_commands",
            ":: :{_firstfollow_commands; _files}",
        ),
        _ => script,
    }
}

/// One page, with a section for each command.
pub fn page() -> Result<String> {
    let mut page = Vec::new();
    write_page(&mut page).map_err(|error| {
        Diagnostic::error(
            Code::Internal,
            format!("cannot make the manual page: {error}"),
        )
    })?;
    Ok(String::from_utf8_lossy(&page).into_owned())
}

fn write_page(page: &mut Vec<u8>) -> io::Result<()> {
    let whole = clap_mangen::Man::new(definition());
    whole.render_title(page)?;
    whole.render_name_section(page)?;
    page.write_all(SYNOPSIS.as_bytes())?;
    whole.render_options_section(page)?;
    for command in definition().get_subcommands() {
        write_section(command, page)?;
    }
    page.write_all(EXIT_STATUS.as_bytes())?;
    whole.render_extra_section(page)
}

fn write_section(command: &clap::Command, page: &mut Vec<u8>) -> io::Result<()> {
    let mut section = Vec::new();
    let own = clap_mangen::Man::new(command.clone().disable_help_flag(true));
    own.render_description_section(&mut section)?;
    if command.get_arguments().next().is_some() {
        own.render_options_section(&mut section)?;
    }
    writeln!(
        page,
        ".SH \"FIRSTFOLLOW {}\"",
        command.get_name().to_uppercase()
    )?;
    for line in String::from_utf8_lossy(&section).lines() {
        // These lines would open a page of the command's own.
        if ![".SH", ".ie", ".el"]
            .iter()
            .any(|request| line.starts_with(request))
        {
            writeln!(page, "{line}")?;
        }
    }
    Ok(())
}
