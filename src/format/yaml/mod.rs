//! Module files in YAML.

pub mod amend;
mod arrows;
mod dimensions;
mod draft;
mod forms;
mod load;
mod maps;
mod matrix;
mod node;
mod parameters;
mod poset;
mod presentation;
mod repair;
mod tree;
mod write;

pub use maps::missing_arrows;
pub use write::YamlWriter;

use std::sync::Arc;

use self::draft::Draft;
use self::load::load;
use self::node::{Fields, Node};
use super::matrix::Parameters;
use super::{
    Content, Diagnostic, Document, Names, Options, Parametric, ParseResult, Problem, Reading, parse_field,
};
use crate::linalg::Field;

/// The newest version of the format. Files of every earlier version stay readable.
const VERSION: usize = 1;

const FORMS: [&str; 5] = ["maps", "intervals", "presentation", "copresentation", "filtration"];

const KEYS: [&str; 14] = [
    "name",
    "description",
    "version",
    "field",
    "poset",
    "parameters",
    "dims",
    "maps",
    "intervals",
    "presentation",
    "copresentation",
    "filtration",
    "select",
    "cover",
];

pub(super) fn parse(text: &str, options: &Options) -> ParseResult<Document> {
    load(text, |root| document(root, options))
}

/// What a module file says before its module.
struct Head<'a> {
    fields: Fields<'a>,
    parameters: Parameters,
    names: Names,
    /// One of [`FORMS`].
    form: &'static str,
}

fn head<'a>(root: &'a Node<'a>, options: &Options) -> ParseResult<Head<'a>> {
    if root.is_empty() {
        return Err(Problem::at(0, "the file is empty")
            .help("a module file needs at least a `poset`, such as `poset: {chain: 3}`"));
    }
    let fields = versioned(root, "a module file", &KEYS)?;
    let own_field = fields.get("field").map(|node| node.parse("the field", parse_field)).transpose()?;
    let field = options.field.or(own_field).unwrap_or(Field::RATIONALS);
    let parameters = parameters::read(&fields, field, &options.parameters)?;
    let names = Names::new(&poset::read(fields.require("poset")?)?);

    let mut forms = FORMS.iter().chain(&["dims"]).filter_map(|&form| Some((form, fields.key(form)?)));
    let form = forms.next();
    if let Some((first, _)) = form
        && let Some((second, key)) = forms.find(|(second, _)| (first, *second) != ("maps", "dims"))
    {
        return Err(key
            .problem(format!("the module is given twice, by `{first}` and by `{second}`"))
            .help("keep one of the two"));
    }
    let form = form.map(|(form, _)| form).filter(|&form| form != "dims").unwrap_or("maps");
    Ok(Head { fields, parameters, names, form })
}

/// The module as far as it is written; `None` if the file gives it in another form than `dims` and `maps`.
fn draft(root: &Node, options: &Options) -> ParseResult<Option<Draft>> {
    let Head { fields, parameters, names, form } = head(root, options)?;
    (form == "maps").then(|| Draft::read(&fields, &names, &parameters, &mut Reading::default())).transpose()
}

fn document(root: &Node, options: &Options) -> ParseResult<Document> {
    let Head { fields, parameters, names, form } = head(root, options)?;
    let (poset, field) = (names.poset().clone(), parameters.field);
    let mut reading = Reading::default();
    if let Some(problem) = unusable(options, root, fields.key("filtration").is_some()) {
        return Err(problem);
    }
    let mut parametric = Parametric::new(parameters.clone());
    let content = match form {
        "intervals" => forms::intervals(fields.get(form), &names)?,
        "presentation" | "copresentation" => {
            let dual = form == "copresentation";
            let (own, polynomials) =
                presentation::read(fields.require(form)?, &names, &parameters, dual, &mut reading)?;
            parametric.in_presentation = polynomials;
            if dual { Content::Copresentation(own) } else { Content::Presentation(own) }
        }
        "filtration" => {
            forms::filtration(fields.require(form)?, &names, field, options.homology, &mut reading)?
        }
        _ => {
            let draft = Draft::read(&fields, &names, &parameters, &mut reading)?;
            maps::check(&draft)?;
            draft.record_polynomials(&mut parametric);
            Content::Maps(Arc::new(draft.module))
        }
    };
    let text_of = |key: &str| {
        fields.get(key).map(|node| node.text(key).map(|text| text.trim().to_string())).transpose()
    };
    Ok(Document {
        name: text_of("name")?,
        description: text_of("description")?,
        select: fields.get("select").map(|node| forms::interval(node, &names)).transpose()?,
        cover: fields.get("cover").map(|node| poset::read_cover(node, &names)).transpose()?,
        reading,
        parametric: (!parameters.list.is_empty()).then(|| Arc::new(parametric)),
        ..Document::new(poset, field, content)
    })
}

/// What is wrong with `options` for a YAML file.
fn unusable(options: &Options, root: &Node, has_filtration: bool) -> Option<Problem> {
    if options.bins.is_some() {
        let problem = root.problem("--bins coarsens scc2020 and RIVET files, and this is a YAML file");
        Some(problem.help("`convert --to scc` writes a module on a grid as scc2020"))
    } else if options.homology.is_some() && !has_filtration {
        Some(root.problem("--homology needs a filtration or a chain complex, and this file holds neither"))
    } else if options.reversed.contains(&true) || options.has_rips_flags() {
        Some(
            root.problem(
                "--xreverse, --yreverse, --function, --bifil and --maxdist do not apply to a YAML file",
            ),
        )
    } else {
        None
    }
}

/// The version is checked first, because a newer file may well have unknown keys.
fn versioned<'a>(root: &'a Node<'a>, what: &'a str, keys: &'a [&'a str]) -> ParseResult<Fields<'a>> {
    for (key, value) in root.entries(what)? {
        if key.text("a key")?.eq_ignore_ascii_case("version") && !value.is_empty() {
            match value.count("the version", usize::MAX)? {
                1..=VERSION => break,
                other => {
                    let message = format!(
                        "this file has format version {other}, and this program reads version {VERSION}"
                    );
                    return Err(value.problem(message).help("a newer intmult-tui may read it"));
                }
            }
        }
    }
    root.fields(what, keys)
}

/// Reads a flat file of `key: value` lines, such as a theme, through `apply`. `keys` includes `version`.
pub fn settings(
    text: &str,
    what: &str,
    keys: &[&str],
    mut apply: impl FnMut(&str, &str) -> Result<(), String>,
) -> Result<(), Box<Diagnostic>> {
    let read = |root: &Node| {
        let fields = versioned(root, what, keys)?;
        for &key in keys.iter().filter(|&&key| key != "version") {
            match fields.entry(key) {
                Some((node, value)) if value.text(key)?.is_empty() => {
                    return Err(node
                        .problem("this key has no value")
                        .help("a value that starts with # needs quotes"));
                }
                Some((_, value)) if !value.is_empty() => value.parse(key, |text| apply(key, text))?,
                _ => {}
            }
        }
        Ok(())
    };
    load(text, read).map_err(|problem| Box::new(problem.locate(text)))
}
