//! The values that `eval` computed.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Failed, Page, Report};
use crate::backend::value::Value;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::output::document::{Block, Column, Phrase, Role, Table};

/// A float holds every whole number below this exactly, so JSON can have those without a fraction.
const EXACT_BELOW: f64 = 1e15;

#[derive(Serialize)]
pub struct ValuesReport {
    pub values: Vec<Line>,
}

pub struct Line {
    pub text: String,
    pub value: Result<Value, Diagnostic>,
}

impl Serialize for Line {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.value {
            Ok(value) => value.serialize(serializer),
            Err(error) => Failed::bare(error).serialize(serializer),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Number(number) if number.fract() == 0.0 && number.abs() < EXACT_BELOW => {
                serializer.serialize_i64(*number as i64)
            }
            Value::Number(number) => serializer.serialize_f64(*number),
            Value::Text(text) => serializer.serialize_str(text),
            Value::Node(node) => {
                let mut map = serializer.serialize_map(Some(2))?;
                map.serialize_entry("label", &node.label)?;
                map.serialize_entry("children", &node.children)?;
                map.end()
            }
        }
    }
}

impl Report for ValuesReport {
    fn write(&self, page: &mut Page) -> Result<()> {
        let row = |line: &Line| {
            let value = match &line.value {
                Ok(value) => Phrase::plain(value.to_string()),
                Err(error) => Phrase::of(Role::Bad, "error")
                    .text(": ")
                    .and(Phrase::prose(&error.message)),
            };
            vec![Phrase::of(Role::Terminal, &line.text), value]
        };
        page.push(Block::Table(Table::ruled(
            ["Input", "Value"].map(Column::left).into(),
            self.values.iter().map(row),
        )));
        // A cell has no room for a button, so the first error that offers one stands under the table.
        let mut errors = self
            .values
            .iter()
            .filter_map(|line| line.value.as_ref().err());
        if page.has_engine()
            && let Some(error) = errors.find(|error| !error.offers.is_empty())
        {
            page.push(Block::Message(error.clone()));
        }
        Ok(())
    }
}
