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
mod manual;
mod paper;
mod released;
mod run;
mod shells;
mod snapshots;
mod workbooks;
