//! The archive around the worksheets: their names, their styles, and the lists of its parts.

use std::io::{self, BufWriter, Cursor, Write};

use html_escape::encode_double_quoted_attribute as escape;
use rustc_hash::FxHashSet;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::worksheet::{self, DECLARATION, NAMESPACE, STYLES};
use crate::output::document::Table;
use crate::output::render::plain::visible;

/// It stands unpacked near the start of the file, so a look at the first bytes tells what the workbook holds.
pub const SUBJECT_TAG: &str = "<dc:creator>firstfollow</dc:creator><dc:subject>";

/// Excel's limit on a worksheet's name, in UTF-16 units, and the characters that it refuses there.
const LONGEST_NAME: usize = 31;
const NOT_IN_NAMES: &str = "\\/?*[]:`";

const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPES: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

pub struct Package {
    /// A zip file is written out of order, so it is made in memory. It is small once packed.
    archive: ZipWriter<Cursor<Vec<u8>>>,
    names: Vec<String>,
    /// In lower case, since Excel knows no other.
    taken: FxHashSet<String>,
    /// Whether some table did not fit a worksheet.
    pub is_cut: bool,
}

impl Package {
    pub fn new(subject: &str) -> io::Result<Package> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        archive.start_file("docProps/core.xml", stored)?;
        write!(
            archive,
            "{DECLARATION}<cp:coreProperties xmlns:cp=\"{PACKAGE}/metadata/core-properties\" \
             xmlns:dc=\"http://purl.org/dc/elements/1.1/\">{SUBJECT_TAG}{}</dc:subject></cp:coreProperties>",
            escape(subject)
        )?;
        Ok(Package {
            archive,
            names: Vec::new(),
            // Excel keeps this name for itself.
            taken: FxHashSet::from_iter(["history".to_owned()]),
            is_cut: false,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn add(&mut self, title: &str, table: &Table) -> io::Result<()> {
        let mut copy = 1;
        while !self.taken.insert(name(title, copy).to_lowercase()) {
            copy += 1;
        }
        self.names.push(name(title, copy));
        self.start(&format!("xl/worksheets/sheet{}.xml", self.names.len()))?;
        let mut out = BufWriter::new(&mut self.archive);
        // What the tab has no room for goes above the table.
        let is_too_long = title.encode_utf16().count() > LONGEST_NAME;
        let caption = is_too_long.then_some(title);
        self.is_cut |= !worksheet::write(table, caption, &mut out)?;
        out.flush()
    }

    fn start(&mut self, path: &str) -> io::Result<()> {
        // The fastest packing does nearly as well on text that repeats this much.
        let packed = SimpleFileOptions::default().compression_level(Some(1));
        self.archive.start_file(path, packed)?;
        self.archive.write_all(DECLARATION.as_bytes())
    }

    fn part(&mut self, path: &str, xml: &str) -> io::Result<()> {
        self.start(path)?;
        self.archive.write_all(xml.as_bytes())
    }

    pub fn finish(mut self) -> io::Result<Vec<u8>> {
        let mut sheets = String::new();
        let mut relations = relation("styles", RELATIONS, "styles", "styles.xml");
        let mut types = content_type("workbook", "sheet.main") + &content_type("styles", "styles");
        for (index, name) in self.names.iter().enumerate() {
            let number = index + 1;
            let (id, name) = (format!("sheet{number}"), escape(name));
            sheets += &format!("<sheet name=\"{name}\" sheetId=\"{number}\" r:id=\"{id}\"/>");
            let path = format!("worksheets/{id}");
            relations += &relation(&id, RELATIONS, "worksheet", &format!("{path}.xml"));
            types += &content_type(&path, "worksheet");
        }
        let styles = format!("<styleSheet xmlns=\"{NAMESPACE}\">{STYLES}</styleSheet>");
        self.part("xl/styles.xml", &styles)?;
        let workbook = format!(
            "<workbook xmlns=\"{NAMESPACE}\" xmlns:r=\"{RELATIONS}\"><bookViews><workbookView/></bookViews>\
             <sheets>{sheets}</sheets></workbook>"
        );
        self.part("xl/workbook.xml", &workbook)?;
        self.part("xl/_rels/workbook.xml.rels", &list_of(&relations))?;

        let metadata = format!("{PACKAGE}/relationships/metadata");
        let book = relation("book", RELATIONS, "officeDocument", "xl/workbook.xml");
        let about = relation("about", &metadata, "core-properties", "docProps/core.xml");
        self.part("_rels/.rels", &list_of(&(book + &about)))?;
        let types = format!(
            "<Types xmlns=\"{PACKAGE}/content-types\">\
             <Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\
             <Default Extension=\"xml\" ContentType=\"application/xml\"/>\
             <Override PartName=\"/docProps/core.xml\" \
             ContentType=\"application/vnd.openxmlformats-package.core-properties+xml\"/>{types}</Types>"
        );
        self.part("[Content_Types].xml", &types)?;
        Ok(self.archive.finish()?.into_inner())
    }
}

fn relation(id: &str, family: &str, kind: &str, target: &str) -> String {
    format!("<Relationship Id=\"{id}\" Type=\"{family}/{kind}\" Target=\"{target}\"/>")
}

fn list_of(relations: &str) -> String {
    format!("<Relationships xmlns=\"{PACKAGE}/relationships\">{relations}</Relationships>")
}

fn content_type(part: &str, kind: &str) -> String {
    format!("<Override PartName=\"/xl/{part}.xml\" ContentType=\"{TYPES}.{kind}+xml\"/>")
}

/// A title as the name of a worksheet. A second `copy` gets `(2)`.
fn name(title: &str, copy: usize) -> String {
    let ending = if copy > 1 {
        format!(" ({copy})")
    } else {
        String::new()
    };
    let allowed = visible(title).replace(|c| NOT_IN_NAMES.contains(c), " ");
    let mut name = String::new();
    let mut length = ending.len();
    for c in Vec::from_iter(allowed.split_whitespace()).join(" ").chars() {
        length += c.len_utf16();
        if length > LONGEST_NAME {
            break;
        }
        name.push(c);
    }
    // Excel refuses an apostrophe at either end.
    match name.trim_matches([' ', '\'']) {
        "" => format!("Table{ending}"),
        name => format!("{name}{ending}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_one_that_excel_takes() {
        assert_eq!(name("M[`E'`, a/b]: why?", 1), "M E' , a b why");
        assert_eq!(name("'FIRST of E'", 2), "FIRST of E (2)");
        assert_eq!(name("[*]", 1), "Table");
        assert_eq!(name(&"𝐴".repeat(20), 10), "𝐴".repeat(13) + " (10)");
    }
}
