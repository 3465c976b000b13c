//! Acts on each token of LaTeX, and writes what would be seen.

use std::ops::Range;

use super::commands::{self, is_among};
use super::habits::Habits;
use super::macros::{Runaway, Stream};
use super::tokens::{Kind, Token, Tokens};
use crate::base::limits::Limits;
use crate::notation::markup::kind::Markup;
use crate::notation::markup::page::{self, Font};
use crate::notation::markup::tags::entity_at;
use crate::notation::markup::writer::Writer;

/// LaTeX that stands in Markdown or HTML.
pub struct Formula {
    pub whole: Range<usize>,
    /// Without the marks around it.
    pub inside: Range<usize>,
    pub setting: Setting,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Inline,
    Display,
    /// One command, with no marks around it.
    Bare,
    /// A block of code that holds LaTeX.
    File,
}

/// The environments in which `&` and `\\` make a grid, after the number of arguments that they take.
const GRIDS: [(usize, &str); 3] = [
    (
        0,
        "align aligned flalign eqnarray split cases matrix gather gathered",
    ),
    (1, "array tabular longtable alignat alignedat darray"),
    (2, "tabularx"),
];
const PICTURES: &str = "tikzpicture forest";
const DISPLAYS: &str = "equation displaymath math multline grammar bnf tabbing alltt";

pub struct Reader<'a> {
    text: &'a str,
    stream: Stream<'a>,
    habits: Habits,
    groups: Vec<Group>,
    in_formula: bool,
    /// How many grids are open. One inside a cell of HTML or Markdown is not ours to end.
    open_grids: usize,
    /// A TeX quotation is open, and `'` will close it.
    in_quotation: bool,
}

struct Group {
    /// The font to go back to.
    font: Font,
    /// Its braces are symbols of the grammar.
    is_shown: bool,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, limits: &Limits) -> Reader<'a> {
        Reader {
            text,
            stream: Stream::new(Tokens::new(text, 0..0), limits.latex_tokens.budget()),
            habits: Habits::FORMULA,
            groups: Vec::new(),
            in_formula: false,
            open_grids: 0,
            in_quotation: false,
        }
    }

    pub fn read_file(&mut self, name: &str, writer: &mut Writer<'a>) -> Result<(), Runaway> {
        let habits = Habits::of(self.text, Markup::by_extension(name) == Markup::Latex);
        self.read(Tokens::new(self.text, 0..self.text.len()), habits, writer)
    }

    pub fn read_formula(
        &mut self,
        formula: &Formula,
        writer: &mut Writer<'a>,
    ) -> Result<(), Runaway> {
        let mut tokens = Tokens::new(self.text, formula.inside.clone());
        tokens.is_embedded = true;
        match formula.setting {
            Setting::Bare => self.read(tokens, Habits::FORMULA, writer)?,
            Setting::Inline => {
                writer.start_inline();
                self.read(tokens, Habits::FORMULA, writer)?;
                writer.end_inline();
            }
            // Some sites write every formula with `$$`, even within a line.
            Setting::Display if is_within_line(self.text, &formula.whole) => {
                writer.start_inline();
                self.read(tokens, Habits::FORMULA, writer)?;
                writer.end_inline();
            }
            Setting::Display | Setting::File => {
                let mut habits = Habits::FORMULA;
                if formula.setting == Setting::File {
                    habits = Habits::of(&self.text[formula.inside.clone()], false);
                }
                writer.start_block(page::Kind::Display);
                self.read(tokens, habits, writer)?;
                writer.start_block(page::Kind::Paragraph);
            }
        }
        Ok(())
    }

    fn read(
        &mut self,
        mut tokens: Tokens<'a>,
        habits: Habits,
        writer: &mut Writer<'a>,
    ) -> Result<(), Runaway> {
        tokens.has_comments = habits.has_comments;
        self.stream.tokens = tokens;
        self.habits = habits;
        let font = writer.font();
        while let Some(token) = self.stream.next() {
            match token.kind {
                Kind::Command => self.command(token, writer)?,
                Kind::Character => self.character(token, writer)?,
                // The indent of the source is not seen on the page.
                Kind::Space if habits.is_tex && writer.at_line_start() => {}
                Kind::Space if habits.is_tex => writer.put(" ", token.place),
                Kind::Space => writer.put(token.text, token.place),
                Kind::Newline => {
                    self.in_quotation = false;
                    writer.newline();
                }
                Kind::Entity if token.text == "&amp;" => writer.end_cell(token.place),
                Kind::Entity => {
                    let (meant, _) = entity_at(token.text).unwrap_or_default();
                    writer.put(meant, token.place);
                }
                Kind::Verb => put_in_font(Font::Strong, token.text, token, writer),
                Kind::Verbatim => {
                    writer.start_block(page::Kind::Code);
                    writer.copy(token.place.range());
                    writer.start_block(page::Kind::Paragraph);
                }
            }
        }
        // Whatever a formula left open ends with it.
        for _ in 0..std::mem::take(&mut self.open_grids) {
            writer.end_grid();
        }
        self.groups.clear();
        writer.set_font(font);
        Ok(())
    }

    fn character(&mut self, token: Token<'a>, writer: &mut Writer<'a>) -> Result<(), Runaway> {
        let is_tex = self.habits.is_tex;
        match token.text {
            "{" => self.open_group(token, writer),
            "}" => match self.groups.pop() {
                Some(group) if !group.is_shown => writer.set_font(group.font),
                _ => writer.put("}", token.place),
            },
            "$" if self.habits.has_dollars => self.dollar(writer),
            "&" if self.open_grids > 0 => writer.end_cell(token.place),
            "&" if self.habits.is_aligned => writer.put(" ", token.place),
            "~" if is_tex => writer.put(" ", token.place),
            "_" | "^" => self.script(token, writer)?,
            "`" if is_tex => {
                self.stream.skip("`");
                self.in_quotation = true;
                writer.put("\"", token.place);
            }
            "'" if self.in_quotation => {
                self.stream.skip("'");
                self.in_quotation = false;
                writer.put("\"", token.place);
            }
            _ => writer.put(token.text, token.place),
        }
        Ok(())
    }

    /// TeX hides braces. But who types `{ L }`, with spaces inside, has forgotten that, and means them to be seen.
    fn open_group(&mut self, token: Token<'a>, writer: &mut Writer<'a>) {
        let is_typed = self.text[token.place.range()] == *"{";
        let after = &self.text[token.place.end()..];
        let declares = ["\\bf", "\\it", "\\tt", "\\rm", "\\em", "\\sf"]
            .iter()
            .any(|font| after.trim_start_matches(' ').starts_with(font));
        let is_argument = self.text[..token.place.start()].ends_with(|c: char| !c.is_whitespace());
        let is_spaced = after.starts_with(' ') && !is_argument;
        let is_shown = is_typed && !declares && (is_spaced || !self.habits.is_tex);
        if is_shown {
            writer.put("{", token.place);
        }
        self.groups.push(Group {
            font: writer.font(),
            is_shown,
        });
    }

    fn dollar(&mut self, writer: &mut Writer<'a>) {
        let is_display = !self.in_formula && self.stream.skip("$");
        if is_display {
            let is_closing = writer.kind() == page::Kind::Display;
            return self.display(!is_closing, writer);
        }
        self.in_formula = !self.in_formula;
        if self.in_formula {
            writer.start_inline();
        } else {
            writer.end_inline();
        }
    }

    fn display(&mut self, opens: bool, writer: &mut Writer<'a>) {
        if opens {
            writer.start_block(page::Kind::Display);
        } else {
            writer.start_block(page::Kind::Paragraph);
        }
    }

    /// `S_{1}` is `S_1`, `E^{\prime}` is `E'` and `a^*` is `a*`. Before a space, `^` and `_` are symbols.
    fn script(&mut self, token: Token<'a>, writer: &mut Writer<'a>) -> Result<(), Runaway> {
        let is_symbol = self.stream.peek().is_none_or(|next| next.is_blank());
        if is_symbol {
            writer.put(token.text, token.place);
            return Ok(());
        }
        let mut argument = self.stream.argument();
        self.stream.spend(token, argument.len())?;
        argument.retain(|token| !token.is_blank());
        if self.habits.is_tex {
            writer.glue();
        }
        let is_mark = argument.first().is_some_and(|first| {
            ["'", "*", "+", "?", "prime", "ast", "’", "′"].contains(&first.text)
        });
        if token.text == "_" || !is_mark {
            writer.put(token.text, token.place);
        }
        self.stream.put_back(&argument);
        Ok(())
    }

    fn command(&mut self, token: Token<'a>, writer: &mut Writer<'a>) -> Result<(), Runaway> {
        if self.stream.is_defined(token.text) {
            self.stream.expand(token)?;
            return Ok(());
        }
        match token.text {
            "\\" | "cr" | "tabularnewline" => {
                self.stream.skip("*");
                self.stream.option();
                if self.open_grids > 0 {
                    writer.end_row();
                } else {
                    writer.break_line();
                }
            }
            "multicolumn" if writer.sheet.is_some() => {
                let columns = self.stream.argument_text().trim().parse().unwrap_or(1);
                self.stream.argument();
                writer.span_cell(columns, 1);
            }
            "newline" | "linebreak" => writer.break_line(),
            "item" => {
                self.stream.option();
                writer.start_block(page::Kind::Paragraph);
            }
            "par" => writer.start_block(page::Kind::Paragraph),
            "heading" => writer.start_block(page::Kind::Heading),
            "[" | "]" => self.display(token.text == "[", writer),
            "(" => writer.start_inline(),
            ")" => writer.end_inline(),
            "begin" => self.begin(writer),
            "end" => self.end(writer),
            "newcommand" | "renewcommand" | "providecommand" | "def" => self.stream.define(),
            // A whole passage in typewriter letters is a listing.
            "ttfamily" if writer.at_block_start() => writer.start_block(page::Kind::Code),
            "bf" | "tt" | "bfseries" | "ttfamily" => self.declare(Font::Strong, writer),
            "it" | "em" | "sl" | "sf" | "rm" | "sc" | "itshape" => {
                self.declare(Font::Italic, writer)
            }
            "prime" => {
                writer.glue();
                writer.put("'", token.place);
            }
            "langle" | "lang" | "textlangle" => {
                writer.put("<", token.place);
                self.stream.skip_spaces();
            }
            "rangle" | "rang" | "textrangle" => {
                writer.glue();
                writer.put(">", token.place);
            }
            _ => self.other_command(token, writer)?,
        }
        Ok(())
    }

    /// `\texttt{\textit{x}}` is still a terminal.
    fn declare(&mut self, font: Font, writer: &mut Writer<'a>) {
        if writer.font() != Font::Strong {
            writer.set_font(font);
        }
        // Outside an argument, the space only ends the command's name.
        if writer.last_character().is_none_or(char::is_whitespace) {
            self.stream.skip_spaces();
        }
    }

    fn other_command(&mut self, token: Token<'a>, writer: &mut Writer<'a>) -> Result<(), Runaway> {
        if token.text == "scriptsize" && self.code_point(token, writer) {
            return Ok(());
        }
        if let Some(mut text) = commands::symbol(token.text) {
            // Typewriter text has no spaces but those that are typed.
            if (writer.font() == Font::Strong || writer.in_code()) && !text.trim().is_empty() {
                text = text.trim();
            }
            writer.put(text, token.place);
        } else if self.stream.expand(token)? {
            // Its expansion is read next.
        } else if self.stream.peek().is_some_and(|next| next.is("{")) {
            put_in_font(Font::Unknown, "", token, writer);
            // It is most likely the author's own font for terminals or for nonterminals.
            self.stream.expand(Token {
                text: "text",
                ..token
            })?;
        } else {
            writer.put(format!("\\{}", token.text), token.place);
        }
        Ok(())
    }

    /// Our own LaTeX shows a letter that its font lacks as `{\scriptsize U+0412}`.
    fn code_point(&mut self, token: Token<'a>, writer: &mut Writer<'a>) -> bool {
        let Some(rest) = self.text[token.place.end()..].strip_prefix(" U+") else {
            return false;
        };
        let digits = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
        let point = u32::from_str_radix(&rest[..digits], 16).ok();
        let Some(c) = point.and_then(char::from_u32).filter(|c| !c.is_control()) else {
            return false;
        };
        for _ in 0.." U+".len() + digits {
            self.stream.next();
        }
        writer.put(c.to_string(), token.place);
        true
    }

    fn begin(&mut self, writer: &mut Writer<'a>) {
        let name = self.stream.argument_text();
        let name = name.trim_end_matches('*');
        if writer.sheet.is_some() && is_among(PICTURES, name) {
            return self.skip_to_end(name);
        }
        if writer.sheet.is_some() && name == "document" {
            writer.clear();
        }
        self.stream.option();
        if let Some(arguments) = grid_arguments(name) {
            for _ in 0..arguments {
                self.stream.skip_spaces();
                if self.stream.peek().is_some_and(|next| next.is("{")) {
                    self.stream.argument();
                }
            }
            self.open_grids += 1;
            writer.start_grid();
        } else {
            if is_among("minipage multicols adjustbox", name) {
                self.stream.argument();
            }
            self.display(is_among(DISPLAYS, name), writer);
        }
        self.groups.push(Group {
            font: writer.font(),
            is_shown: false,
        });
    }

    fn skip_to_end(&mut self, name: &str) {
        while let Some(token) = self.stream.next() {
            let is_end = token.kind == Kind::Command && token.text == "end";
            if is_end && self.stream.argument_text() == name {
                break;
            }
        }
    }

    fn end(&mut self, writer: &mut Writer<'a>) {
        let name = self.stream.argument_text();
        let is_grid = grid_arguments(name.trim_end_matches('*')).is_some();
        if let Some(group) = self.groups.pop() {
            writer.set_font(group.font);
        }
        if is_grid && self.open_grids > 0 {
            self.open_grids -= 1;
            writer.end_grid();
        } else {
            self.display(false, writer);
        }
    }
}

/// `None` for an environment that is no grid.
fn grid_arguments(name: &str) -> Option<usize> {
    let (arguments, _) = GRIDS.iter().find(|(_, names)| is_among(names, name))?;
    Some(*arguments)
}

fn put_in_font<'a>(font: Font, text: &'a str, token: Token, writer: &mut Writer<'a>) {
    let before = writer.font();
    writer.set_font(font);
    writer.put(text, token.place);
    writer.set_font(before);
}

/// Whether a formula of one line has other text on that line.
fn is_within_line(text: &str, whole: &Range<usize>) -> bool {
    let before = text[..whole.start].trim_end_matches([' ', '\t']);
    let after = text[whole.end..].trim_start_matches([' ', '\t']);
    let stands_alone = (before.is_empty() || before.ends_with('\n'))
        && (after.is_empty() || after.starts_with('\n'));
    !stands_alone && !text[whole.clone()].contains('\n')
}
