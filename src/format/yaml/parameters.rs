//! The key `parameters`, and the values that `--set` puts in place of the file's.

use super::node::{Fields, Node, Value};
use crate::format::matrix::{Parameter, Parameters};
use crate::format::number::parse_entry;
use crate::format::{ParseResult, Problem};
use crate::limits::PARAMETERS;
use crate::linalg::Field;

/// `settings` are the names and values of `--set`.
pub fn read(fields: &Fields, field: Field, settings: &[(String, String)]) -> ParseResult<Parameters> {
    let mut parameters = Parameters::none(field);
    let values = fields.get("parameters").map_or(Ok(Vec::new()), |node| declare(node, &mut parameters))?;
    let here = fields.key("parameters").map_or(0, |key| key.offset);
    let mut is_set = vec![false; values.len()];
    for (name, value) in settings {
        let refusal = |cause: String| Problem::at(here, format!("--set {name}={value}: {cause}"));
        let place = parameters.find(name).map_err(refusal)?;
        parameters.list[place].value = parse_entry(value.trim(), field).map_err(refusal)?;
        if std::mem::replace(&mut is_set[place], true) {
            return Err(refusal(format!("{} is set twice", parameters.list[place].name)));
        }
    }
    for (place, value) in values.into_iter().enumerate().filter(|(place, _)| !is_set[*place]) {
        let Parameter { name, value: own } = &mut parameters.list[place];
        if value.is_empty() {
            return Err(Problem::at(here, format!("the parameter {name} has no value")).help(EXAMPLE));
        }
        *own = value.parse("the value of a parameter", |text| parse_entry(text, field))?;
    }
    Ok(parameters)
}

const EXAMPLE: &str = "give each a name and a value, as in `parameters: {λ: 2}`; `family` lets it vary";

/// Adds the names in `node` to `parameters`, and gives the node of each one's value.
fn declare<'a>(node: &'a Node<'a>, parameters: &mut Parameters) -> ParseResult<Vec<&'a Node<'a>>> {
    if !matches!(node.value, Value::Map(_)) {
        return Err(node.problem("`parameters` must be a mapping").help(EXAMPLE));
    }
    let place_of = |key: &Node| {
        let name = key.text("the name of a parameter")?.trim();
        if parameters.list.len() == PARAMETERS && parameters.position(name).is_none() {
            return Err(Problem::past_limit(key.offset, "the file has parameters", PARAMETERS));
        }
        parameters.declare(name).map_err(|message| key.problem(message).help(EXAMPLE))
    };
    let entries = node.distinct_entries("`parameters`", place_of, |_| "this parameter".to_string())?;
    Ok(entries.into_iter().map(|(_, (_, value))| value).collect())
}
