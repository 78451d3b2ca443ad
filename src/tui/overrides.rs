//! The options that the file is read with, which can be changed without a restart.

use super::buffer::Buffer;
use super::model::Model;
use crate::format::Options;
use crate::linalg::Field;
use crate::render::{Line, Role, field_symbol};

/// From flags as a user types them, to the options that they set or to what is wrong with them.
pub type ReadFlags = fn(&str) -> Result<Options, String>;

pub struct Overrides {
    options: Options,
    read_flags: ReadFlags,
    /// The field chosen by key, over both the file's and the command line's, and the one before it.
    field: Option<(Field, Option<Field>)>,
}

impl Overrides {
    pub fn new(options: Options, read_flags: ReadFlags) -> Overrides {
        Overrides { options, read_flags, field: None }
    }

    pub fn clear(&mut self) {
        self.options = Options::default();
        self.field = None;
    }

    pub fn forget_degree(&mut self) {
        self.options.homology = None;
    }

    pub fn is_field_changed(&self) -> bool {
        self.field.is_some()
    }

    /// A derived text was written with all the options applied, so only its field is left to say.
    pub fn options(&self, buffer: &Buffer) -> Options {
        let mut options = if buffer.is_derived {
            Options { field: buffer.field, ..Options::default() }
        } else {
            self.options.clone()
        };
        options.field = self.field.map(|(field, _)| field).or(options.field);
        options
    }

    /// The options that shape a Rips bifiltration, which the top line has no room for.
    pub fn in_force(&self) -> Option<Line> {
        let flags = self.options.construction.flags().join(" ");
        (!flags.is_empty()).then(|| Line::prose(format!("In force: {flags}"), Role::Text))
    }

    /// What `flags` do not mention stays as it is.
    pub fn apply(&mut self, flags: &str) -> Result<(), String> {
        let changes = (self.read_flags)(flags)?;
        if changes.field.is_some() {
            self.field = None;
        }
        self.options = changes.or(self.options.clone());
        Ok(())
    }

    /// From the file's field through ℚ, F₂, F₃ and F₅, and back.
    pub fn next_field(&mut self, model: &Model) -> Line {
        let home = self
            .field
            .map_or(model.results.as_ref().map(|results| results.analysis.field()), |(_, home)| home);
        let mut fields = [Field::RATIONALS].into_iter().chain([2, 3, 5].into_iter().filter_map(Field::prime));
        if let Some((current, _)) = self.field {
            fields.position(|field| field == current);
        }
        self.field = fields.find(|&field| Some(field) != home).map(|field| (field, home));
        let text = match self.field {
            Some((field, _)) => format!("Now over {}. The text is unchanged.", field_symbol(field)),
            None => "Back to the field it was opened with.".into(),
        };
        Line::prose(text, Role::Text)
    }

    pub fn next_degree(&mut self, is_up: bool, model: &Model) -> Line {
        let reading = model.results.as_ref().map(|results| &results.analysis.document.reading);
        let Some((degrees, read)) =
            reading.and_then(|reading| Some((reading.degrees.clone()?, reading.degree)))
        else {
            return Line::prose("This file holds one module, and no complex with other degrees.", Role::Text);
        };
        let wanted = match self.options.homology.or(read) {
            Some(degree) => degree.checked_add_signed(if is_up { 1 } else { -1 }),
            None => Some(*degrees.start()),
        };
        let Some(degree) = wanted.filter(|degree| degrees.contains(degree)) else {
            return Line::prose(
                format!("The degrees go from {} to {}.", degrees.start(), degrees.end()),
                Role::Text,
            );
        };
        self.options.homology = Some(degree);
        Line::prose(format!("Now homology in degree {degree}."), Role::Text)
    }
}
