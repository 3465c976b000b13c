//! The manual's examples run, and its links lead somewhere.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Parser, Tag};

/// Every `console` example in the manual is run, and must print what it shows.
#[test]
fn the_manual_is_true() {
    trycmd::TestCases::new().case("README.md").case("docs/*.md");
}

fn pages() -> Vec<PathBuf> {
    let files = Path::new("docs").read_dir().unwrap();
    let mut pages: Vec<PathBuf> = files.map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages
}

fn links(page: &Path) -> Vec<String> {
    let mut links = Vec::new();
    for event in Parser::new(&read_to_string(page).unwrap()) {
        if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event {
            links.push(dest_url.into_string());
        }
    }
    links
}

/// As GitHub names them: `## Pasting from a page` is `pasting-from-a-page`.
fn anchors(page: &Path) -> Vec<String> {
    let text = read_to_string(page).unwrap();
    let mut anchors = Vec::new();
    for (event, range) in Parser::new(&text).into_offset_iter() {
        if let Event::Start(Tag::Heading { .. }) = event {
            let mut heading = text[range].to_lowercase();
            heading.retain(|letter| letter.is_alphanumeric() || letter == ' ' || letter == '-');
            anchors.push(heading.trim().replace(' ', "-"));
        }
    }
    anchors
}

#[test]
fn every_link_leads_somewhere_and_the_readme_has_every_page() {
    let readme = PathBuf::from("README.md");
    for page in pages() {
        let link = format!("docs/{}", page.file_name().unwrap().display());
        assert!(links(&readme).contains(&link), "the README lacks {link}");
    }
    for page in pages().into_iter().chain([readme]) {
        for link in links(&page) {
            if link.starts_with("https://") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = match file {
                "" => page.clone(),
                _ => page.with_file_name(file),
            };
            let is_there = target.exists()
                && (anchor.is_empty() || anchors(&target).iter().any(|name| name == anchor));
            assert!(is_there, "{}: {link} leads nowhere", page.display());
        }
    }
}

#[test]
fn the_architecture_page_names_real_files() {
    let page = read_to_string("docs/architecture.md").unwrap();
    let order = page
        .split("\n## ")
        .find(|it| it.starts_with("Reading order"));
    let mut folder = PathBuf::new();
    for name in order.unwrap().split('`').filter(|it| it.ends_with(".rs")) {
        // A path may go on from the folder of the one before it.
        let found = [Path::new("src").join(name), folder.join(name)]
            .into_iter()
            .find(|file| file.exists());
        folder = found.unwrap_or_else(|| panic!("there is no {name}"));
        folder.pop();
    }
}
