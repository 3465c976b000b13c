//! The program as its users run it.

mod assignments;
mod bison;
mod bison_tables;
mod class;
mod commands;
mod components;
mod files;
mod fix;
mod formats;
mod generated;
mod layers;
mod library;
mod limits;
mod paper;
mod released;
mod run;
mod shells;
mod snapshots;
mod workbooks;

/// Every `console` example in the manual is run, and must print what it shows.
#[test]
fn the_manual_is_true() {
    trycmd::TestCases::new().case("README.md").case("docs/*.md");
}
