//! A triangle as a staircase, with lengths on the left and the tokens underneath.

use std::io::{self, Write};

use super::text;
use crate::output::document::Triangle;
use crate::output::render::triangle::{column_widths, positions};
use crate::output::render::wrap::wrap;

/// A triangle is scaled down to the page, and one of this many characters can still be read.
const WIDTH: usize = 130;

pub fn write(triangle: &Triangle, out: &mut dyn Write) -> io::Result<()> {
    let widths = column_widths(triangle, WIDTH);
    let size = "max width=\\linewidth, max totalheight=.85\\textheight";
    writeln!(
        out,
        "\\noindent\\adjustbox{{{size}}}{{\\renewcommand{{\\arraystretch}}{{1.3}}%"
    )?;
    writeln!(out, "\\begin{{tabular}}{{r|{}}}", "c|".repeat(widths.len()))?;
    for (index, row) in triangle.rows.iter().enumerate() {
        write!(
            out,
            "\\cline{{2-{}}}\n{}",
            row.len() + 1,
            triangle.length(index)
        )?;
        for (cell, &room) in row.iter().zip(&widths) {
            let stacked = text::lines(&wrap(cell, room), "\\\\ ");
            write!(
                out,
                " & \\begin{{tabular}}{{@{{}}c@{{}}}}{stacked}\\end{{tabular}}"
            )?;
        }
        writeln!(out, " \\\\")?;
    }
    writeln!(out, "\\cline{{2-{}}}", widths.len() + 1)?;
    for cells in [&triangle.tokens, &positions(0..widths.len())] {
        write!(out, "\\multicolumn{{1}}{{r}}{{}}")?;
        for cell in cells {
            write!(out, " & \\multicolumn{{1}}{{c}}{{{}}}", text::phrase(cell))?;
        }
        writeln!(out, " \\\\")?;
    }
    write!(out, "\\end{{tabular}}}}")
}
