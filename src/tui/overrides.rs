//! The options that the file is read with, which can be changed without a restart.

use super::buffer::{Buffer, Source};
use super::model::Model;
use crate::format::{Construction, Options, Step};
use crate::linalg::Field;
use crate::render::{Line, Role, field_symbol};

/// From flags as a user types them, to the options that they set or to what is wrong with them.
pub type ReadFlags = fn(&str) -> Result<Options, String>;

pub struct Overrides {
    options: Options,
    /// Those that the file was opened with.
    given: Options,
    /// The values of parameters that were stepped to, and the text that they are for.
    stepped: Option<(Options, Source)>,
    read_flags: ReadFlags,
    /// The field chosen by key, over both the file's and the command line's, and the one before it.
    field: Option<(Field, Option<Field>)>,
}

impl Overrides {
    pub fn new(options: Options, read_flags: ReadFlags) -> Overrides {
        Overrides { given: options.clone(), options, stepped: None, read_flags, field: None }
    }

    pub fn clear(&mut self) {
        self.given = Options::default();
        self.go_back();
    }

    /// To the options that the file was opened with.
    pub fn go_back(&mut self) {
        (self.options, self.stepped, self.field) = (self.given.clone(), None, None);
    }

    pub fn are_changed(&self) -> bool {
        self.options != self.given || self.stepped.is_some() || self.field.is_some()
    }

    pub fn set_parameter(&mut self, name: &str, value: &str, buffer: &Buffer) {
        self.stepped.get_or_insert_with(|| (Options::default(), buffer.source())).0.set(name, value);
    }

    /// A value that was stepped to ends with an edit of the text, which may give the parameter another one.
    /// An edit `on_the_picture` cannot.
    pub fn follow(&mut self, buffer: &Buffer, on_the_picture: bool) {
        match &mut self.stepped {
            Some((_, source)) if on_the_picture && !buffer.is_derived => *source = buffer.source(),
            Some((_, source)) if !buffer.is_derived && *source != buffer.source() => self.stepped = None,
            _ => {}
        }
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
            self.stepped.as_ref().map_or(self.options.clone(), |(values, _)| values.or(self.options.clone()))
        };
        options.field = self.field.map(|(field, _)| field).or(options.field);
        options
    }

    /// What `flags` do not mention stays as it is.
    pub fn apply(&mut self, flags: &str) -> Result<(), String> {
        let changes = (self.read_flags)(flags)?;
        if changes.field.is_some() {
            self.field = None;
        }
        if !changes.parameters.is_empty() {
            self.stepped = None;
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
        self.set_degree(degree)
    }

    pub fn set_degree(&mut self, degree: usize) -> Line {
        self.options.homology = Some(degree);
        Line::prose(format!("Now homology in degree {degree}."), Role::Text)
    }

    /// The next k or width. The rest of the construction `in_force` stays, also where it was a default.
    pub fn rescale(&mut self, step: Step, in_force: &Construction) -> Line {
        // A key that comes before the last one has been read still counts.
        let current =
            Construction { function: self.options.construction.function.clone(), ..in_force.clone() };
        let has_own = current.rescaled(Step::Up).is_some();
        let Some(function) = if has_own { &current } else { in_force }.rescaled(step) else {
            return Line::prose("The function has no smaller step.", Role::Text);
        };
        let text = format!("Now the function is {}.", function.typed());
        self.options.construction = Construction { function: Some(function), ..in_force.clone() };
        Line::prose(text, Role::Text)
    }
}
