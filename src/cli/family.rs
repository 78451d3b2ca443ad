//! `family`

use clap::Args;
use serde::Serialize;

use super::arguments::InputFile;
use super::json::{self, IntervalJson, ReadingJson};
use super::{Context, Failure};
use crate::analysis::{NoFamily, ParameterValue};
use crate::render::summary::family_page;

#[derive(Debug, Args)]
pub struct Family {
    #[command(flatten)]
    pub input: InputFile,
    /// The parameter that varies, if the file has several; the others keep their values
    #[arg(long = "in", value_name = "PARAMETER")]
    variable: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct FamilyReport {
    field: String,
    parameter: String,
    generic: Vec<IntervalJson>,
    /// For a general value.
    interval_decomposable: bool,
    /// One of them in the field, if it has any.
    generic_value: Option<String>,
    special: Vec<SpecialJson>,
    #[serde(flatten)]
    reading: ReadingJson,
}

#[derive(Serialize)]
struct SpecialJson {
    /// The coefficients, from the constant term up.
    polynomial: Vec<String>,
    /// Its root, if it has degree 1.
    value: Option<String>,
    summands: Vec<IntervalJson>,
    interval_decomposable: bool,
}

pub(super) fn run(context: &Context, arguments: &Family) -> Result<(), Failure> {
    let analysis = &context.analysis;
    let variation = analysis.family(arguments.variable.as_deref())?.map_err(|reason| {
        let cure = if matches!(reason, NoFamily::Several(_)) { "; name it with --in" } else { "" };
        Failure::Refusal(format!("{reason}{cure}"))
    })?;
    if !arguments.json {
        return context.print_page(&family_page(analysis, &variation)?);
    }
    let summands = |value: &ParameterValue| {
        let summands = value.member.summands.iter();
        summands.map(|(interval, count)| IntervalJson::new(analysis.poset(), interval, *count)).collect()
    };
    let special = |value: &ParameterValue| SpecialJson {
        polynomial: value.coefficients(),
        value: value.setting.clone(),
        summands: summands(value),
        interval_decomposable: value.member.is_interval_decomposable,
    };
    let report = FamilyReport {
        field: analysis.field().to_string(),
        generic: summands(&variation.general),
        interval_decomposable: variation.general.member.is_interval_decomposable,
        generic_value: variation.general.setting,
        special: variation.special.iter().map(special).collect(),
        parameter: variation.parameter,
        reading: ReadingJson::new(analysis)?,
    };
    Ok(json::print(context.output(), &report)?)
}
