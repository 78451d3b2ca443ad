//! The key `parameters`.

use super::node::Fields;
use crate::format::ParseResult;
use crate::format::matrix::{Parameter, Parameters};
use crate::format::number::parse_entry;
use crate::linalg::Field;

pub fn read(fields: &Fields, field: Field) -> ParseResult<Parameters> {
    let mut parameters = Parameters::none(field);
    for (key, value) in fields.get("parameters").map_or(Ok(&[][..]), |node| node.entries("`parameters`"))? {
        let name = key.text("the name of a parameter")?.trim().to_string();
        if parameters.position(&name).is_some() {
            return Err(key.problem(format!("the parameter {name} is given twice")));
        }
        let value = value.parse("the value of a parameter", |text| parse_entry(text, field))?;
        parameters.list.push(Parameter { name, value });
    }
    Ok(parameters)
}
