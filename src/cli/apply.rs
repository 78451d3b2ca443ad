//! `apply`

use std::path::{Path, PathBuf};

use clap::{Subcommand, ValueHint};

use super::arguments::InputFile;
use super::compare::cause_and_cure;
use super::reading::name_of;
use super::{Context, Failure, Settings, warn};
use crate::analysis::{Analysis, Caveat, ModuleOperation};
use crate::format::{Names, printable};
use crate::limits;
use crate::poset::{Point, Poset};
use crate::render::summary::caveat_text;

#[derive(Debug, Subcommand)]
pub enum Apply {
    /// The dual module, on the opposite poset with the same names
    Dual(InputFile),
    /// The Auslander-Reiten translate, D Tr
    Tau(InputFile),
    /// The inverse translate, Tr D
    TauInverse(InputFile),
    /// The kernel of the projective cover
    Syzygy(InputFile),
    /// The cokernel of the injective hull
    Cosyzygy(InputFile),
    /// The submodule of all that comes from lower elements
    Radical(InputFile),
    /// The quotient by the radical
    Top(InputFile),
    /// The submodule of all that every arrow kills
    Socle(InputFile),
    /// The direct sum
    Sum {
        /// Two or more module files; one may be - for standard input
        #[arg(required = true, num_args = 2.., value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
    },
    /// The module on some of the elements, ordered as before
    Restrict {
        #[command(flatten)]
        input: InputFile,
        /// The elements to keep, as in {a,b,c}, or an interval, as in [a,c]
        #[arg(long, value_name = "ELEMENTS")]
        to: String,
    },
    /// The same module in random bases
    Scramble {
        #[command(flatten)]
        input: InputFile,
        /// The same seed gives the same bases
        #[arg(long, value_name = "N", default_value_t = 1)]
        seed: u64,
    },
}

pub(super) fn run(settings: &Settings, arguments: &Apply) -> Result<(), Failure> {
    let (input, operation) = match arguments {
        Apply::Dual(input) => (input, ModuleOperation::Dual),
        Apply::Tau(input) => (input, ModuleOperation::Tau),
        Apply::TauInverse(input) => (input, ModuleOperation::TauInverse),
        Apply::Syzygy(input) => (input, ModuleOperation::Syzygy),
        Apply::Cosyzygy(input) => (input, ModuleOperation::Cosyzygy),
        Apply::Radical(input) => (input, ModuleOperation::Radical),
        Apply::Top(input) => (input, ModuleOperation::Top),
        Apply::Socle(input) => (input, ModuleOperation::Socle),
        Apply::Scramble { input, seed } => (input, ModuleOperation::Scramble(*seed)),
        Apply::Sum { files } => {
            return sum(settings, &files.iter().map(PathBuf::as_path).collect::<Vec<_>>());
        }
        Apply::Restrict { input, to } => {
            return settings.with_module(input, |context| {
                let elements = elements(context.analysis.poset(), to)
                    .map_err(|cause| Failure::Refusal(format!("--to: {cause}")))?;
                write(context, &context.analysis.apply(&ModuleOperation::Restrict(elements))?)
            });
        }
    };
    settings.with_module(input, |context| write(context, &context.analysis.apply(&operation)?))
}

fn elements(poset: &Poset, text: &str) -> Result<Vec<Point>, String> {
    let names = Names::new(poset);
    let elements = match names.elements(text.trim()) {
        Err(_) if text.trim_start().starts_with('[') => {
            let limit = limits::LISTED_ELEMENTS;
            let elements = names.interval(text)?.elements(poset, limit);
            elements.ok_or(format!("the interval has more elements than the limit of {limit}"))?
        }
        listed => listed?,
    };
    if elements.is_empty() {
        Err("name at least one element, as in {a,b,c}".to_string())
    } else {
        Ok(elements)
    }
}

fn sum(settings: &Settings, paths: &[&Path]) -> Result<(), Failure> {
    settings.with_modules(paths, |context, others| {
        context.meter.hide();
        let mut sum = None;
        for (other, path) in others.iter().zip(&paths[1..]) {
            let names = [&*name_of(paths[0]), &*name_of(path)];
            let added = sum.as_ref().unwrap_or(&context.analysis).direct_sum(other)?.map_err(|reason| {
                Failure::Refusal(format!("cannot add {} to it: {}", names[1], cause_and_cure(&reason, names)))
            })?;
            for note in other.notes()?.iter() {
                warn(&printable(&format!("note: {}: {note}", names[1])));
            }
            if other.poset().is_graded() != context.analysis.poset().is_graded() {
                warn(&format!("note: {}", caveat_text(Caveat::Continued)));
            }
            sum = Some(added);
        }
        write(context, sum.as_ref().unwrap_or(&context.analysis))
    })
}

fn write(context: &Context, result: &Analysis) -> Result<(), Failure> {
    let text = result.module_file()?;
    context.warn_of_notes()?;
    for note in &result.document.reading.notes {
        warn(&format!("note: {note}"));
    }
    context.print(&text)
}
