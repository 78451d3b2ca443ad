//! The interval summands as one parameter of a file varies.

use super::Analysis;
use crate::family::{Family, FamilySummands, Form, Member, PartialSquare, PolynomialMatrix};
use crate::format::{Content, Parametric, PolynomialEntry, polynomial_text};
use crate::linalg::{Matrix, Scalar};
use crate::module::Presentation;
use crate::polynomial::Polynomial;
use crate::poset::Point;
use crate::work::{SharedSort, WorkResult};

/// The summands for a general value of a parameter, and for each value at which they differ.
#[derive(Clone, Debug)]
pub struct Variation {
    /// Its name in the file.
    pub parameter: String,
    pub general: ParameterValue,
    /// Those in the field come first, in their order.
    pub special: Vec<ParameterValue>,
}

/// A general value, one value in the field, or the roots of an irreducible polynomial.
#[derive(Clone, Debug)]
pub struct ParameterValue {
    /// `general λ`, `λ = 1` or `λ^2 - 2 = 0`
    pub text: String,
    /// Monic and irreducible. `None` for the general value.
    pub polynomial: Option<Polynomial>,
    /// What `--set` takes for this value, if it lies in the field. A small field may have no general one.
    pub setting: Option<String>,
    pub member: Member,
}

impl ParameterValue {
    /// Those of its polynomial, from the constant term up.
    pub fn coefficients(&self) -> Vec<String> {
        self.polynomial.iter().flat_map(Polynomial::coefficients).map(Scalar::to_string).collect()
    }
}

/// Why a parameter cannot vary.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoFamily {
    #[error("the file has no parameter to vary; a module file names one as in `parameters: {{λ: 2}}`")]
    NoParameter,
    /// With their names.
    #[error("the file has the parameters {0}, and only one can vary")]
    Several(String),
    #[error("{0}")]
    Invalid(String),
}

impl Analysis {
    /// Lets the parameter `name` vary, or the only one. Each other keeps its value.
    pub fn family(&self, name: Option<&str>) -> WorkResult<Result<Variation, NoFamily>> {
        let Some(parametric) = &self.document.parametric else { return Ok(Err(NoFamily::NoParameter)) };
        let parameters = &parametric.parameters;
        let variable = match name.map(|name| parameters.find(name)) {
            Some(Ok(place)) => place,
            Some(Err(message)) => return Ok(Err(NoFamily::Invalid(message))),
            None if parameters.list.len() > 1 => return Ok(Err(NoFamily::Several(parameters.names()))),
            None => 0,
        };
        let varying = Varying { parametric, variable };
        Ok(self.family_summands(&varying)?.map(|found| varying.variation(found)).map_err(NoFamily::Invalid))
    }

    fn family_summands(&self, varying: &Varying) -> WorkResult<Result<FamilySummands, String>> {
        let (poset, form) = match &self.document.content {
            Content::Maps(maps) => {
                let dimensions = maps.dimensions.clone();
                let maps = varying.maps(maps.maps.iter().map(|(&arrow, map)| (arrow, map)));
                (self.poset(), maps.map(|maps| Form::Maps { dimensions, maps: maps.into_iter().collect() }))
            }
            Content::Presentation(own) | Content::Copresentation(own) => {
                (&own.poset, varying.presentation(own))
            }
            // These forms have no entries.
            _ => {
                let found = self.decomposition()?;
                let is_interval_decomposable = found.is_interval_decomposable();
                let general = Member { summands: found.summands.clone(), is_interval_decomposable };
                return Ok(Ok(FamilySummands { general, special: Vec::new(), other_dimension: Vec::new() }));
            }
        };
        let composites = varying.maps(varying.parametric.composites.iter().map(|(arrow, map)| (*arrow, map)));
        let (family, composites) = match (form, composites) {
            (Ok(form), Ok(composites)) => (Family::new(poset, self.field(), form)?, composites),
            (Err(message), _) | (_, Err(message)) => return Ok(Err(message)),
        };
        if let Some(PartialSquare { paths, values }) = family.partial_square(&composites)? {
            let [first, second] = paths.map(|path| poset.names(&path).join(" -> "));
            let values: Vec<String> = values.iter().map(|roots| varying.text(roots)).collect();
            return Ok(Err(format!(
                "the diagram must commute for every value of {}, but the paths {first} and {second} agree only where {}",
                varying.name(),
                values.join(" or ")
            )));
        }
        let mut found = family.summands()?;
        if let Content::Copresentation(_) = self.document.content {
            for member in found.special.iter_mut().map(|(_, member)| member).chain([&mut found.general]) {
                for (interval, _) in &mut member.summands {
                    *interval = interval.opposite();
                }
                member.summands.shared_sort();
            }
        }
        Ok(Ok(found))
    }
}

/// A file's parameters, and the place of the one that varies.
struct Varying<'a> {
    parametric: &'a Parametric,
    variable: usize,
}

type Arrow = (Point, Point);

impl Varying<'_> {
    fn name(&self) -> &str {
        &self.parametric.parameters.list[self.variable].name
    }

    /// `values`, with `entries` as the polynomials that they are.
    fn matrix(&self, values: &Matrix, entries: &[PolynomialEntry]) -> Result<PolynomialMatrix, String> {
        let parameters = &self.parametric.parameters;
        let mut matrix = PolynomialMatrix::constant(parameters.field, values);
        for entry in entries {
            matrix.set(entry.row, entry.column, parameters.polynomial_of(&entry.text, self.variable)?);
        }
        Ok(matrix)
    }

    fn maps<'m>(
        &self,
        maps: impl Iterator<Item = (Arrow, &'m Matrix)>,
    ) -> Result<Vec<(Arrow, PolynomialMatrix)>, String> {
        let entries = |arrow: Arrow| self.parametric.in_maps.get(&arrow).map_or(&[][..], Vec::as_slice);
        maps.map(|(arrow, map)| Ok((arrow, self.matrix(map, entries(arrow))?))).collect()
    }

    fn presentation(&self, presentation: &Presentation) -> Result<Form, String> {
        Ok(Form::Presentation {
            generators: presentation.generators.clone(),
            relations: presentation.relations.iter().map(|relation| relation.grade).collect(),
            matrix: self.matrix(&presentation.matrix(), &self.parametric.in_presentation)?,
        })
    }

    /// `λ = 1` or `λ^2 - 2 = 0`
    fn text(&self, roots: &Polynomial) -> String {
        match root(roots) {
            Some(value) => format!("{} = {value}", self.name()),
            None => format!("{} = 0", polynomial_text(roots, self.name())),
        }
    }

    fn variation(&self, found: FamilySummands) -> Variation {
        let parameters = &self.parametric.parameters;
        let unusual = found.special.iter().map(|(roots, _)| roots).chain(&found.other_dimension);
        let taken: Vec<Scalar> = unusual.filter_map(root).collect();
        // The value in force if it will do. In a small field the others wrap round to 0 and 1.
        let others = (2..=taken.len() as i64 + 2).map(|value| parameters.field.integer(value));
        let mut trials = std::iter::once(parameters.list[self.variable].value.clone()).chain(others);
        let general = ParameterValue {
            text: format!("general {}", self.name()),
            polynomial: None,
            setting: trials.find(|value| !taken.contains(value)).map(|value| value.to_string()),
            member: found.general,
        };
        let special = |(roots, member): (Polynomial, Member)| ParameterValue {
            text: self.text(&roots),
            setting: root(&roots).map(|value| value.to_string()),
            polynomial: Some(roots),
            member,
        };
        Variation {
            parameter: self.name().to_string(),
            general,
            special: found.special.into_iter().map(special).collect(),
        }
    }
}

/// The root of a monic polynomial of degree 1.
fn root(monic: &Polynomial) -> Option<Scalar> {
    (monic.degree() == 1).then(|| monic.field().neg(&monic.coefficients()[0]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::interval_text;
    use crate::testing::analyse;

    /// A line for each value: its text, its setting and its summands.
    fn lines(text: &str, name: Option<&str>) -> Result<Vec<String>, String> {
        let analysis = analyse(text);
        let found =
            analysis.family(name).map_err(|halt| halt.to_string())?.map_err(|reason| reason.to_string())?;
        let line = |value: &ParameterValue| {
            let summands = value.member.summands.iter();
            let summands =
                summands.map(|(own, count)| format!(" {count}{}", interval_text(analysis.poset(), own)));
            format!(
                "{} ({}):{}",
                value.text,
                value.setting.as_deref().unwrap_or("none"),
                summands.collect::<String>()
            )
        };
        Ok([&found.general].into_iter().chain(&found.special).map(line).collect())
    }

    fn crown(head: &str, entry: &str) -> String {
        format!(
            "{head}\nposet: {{arrows: [a -> c <- b, a -> d <- b]}}\nmaps: {{a -> c: 1, a -> d: 1, b -> c: 1, b -> d: {entry}}}"
        )
    }

    #[test]
    fn special_values_are_exact_in_the_field_and_outside_it() {
        let whole = "1[{a,b},{c,d}]";
        assert_eq!(
            lines(&crown("parameters: {λ: 1/2}", "1 + (2λ^2 - 1)(2λ - 1)(λ - 2)^2"), None).unwrap(),
            [
                "general λ (3):".to_string(),
                format!("λ = 1/2 (1/2): {whole}"),
                format!("λ = 2 (2): {whole}"),
                format!("2λ^2 - 1 = 0 (none): {whole}")
            ]
        );
        assert_eq!(
            lines(&crown("field: 2\nparameters: {t: 1}", "t^4 + t + 1"), None).unwrap(),
            [
                "general t (none):".to_string(),
                format!("t = 0 (0): {whole}"),
                format!("t = 1 (1): {whole}"),
                format!("t^2 + t + 1 = 0 (none): {whole}")
            ]
        );
    }

    #[test]
    fn one_parameter_varies_and_the_others_keep_their_values() {
        let file = crown("parameters: {s: 3, λ: 5}", "s*λ");
        assert_eq!(
            lines(&file, Some("lambda")).unwrap(),
            ["general λ (5):", "λ = 1/3 (1/3): 1[{a,b},{c,d}]"]
        );
        assert_eq!(lines(&file, Some("s")).unwrap(), ["general s (3):", "s = 1/5 (1/5): 1[{a,b},{c,d}]"]);
        assert_eq!(
            lines(&file, None).unwrap_err(),
            "the file has the parameters s, λ, and only one can vary"
        );
        assert_eq!(lines(&file, Some("t")).unwrap_err(), "`t` is not a parameter; the file has s, λ");
        assert!(lines(&crown("", "1"), None).unwrap_err().contains("no parameter"));
    }

    #[test]
    fn every_form_is_a_family() {
        let file = |form: &str| format!("parameters: {{t: 0}}\nposet: {{chain: 3}}\n{form}");
        for (form, general, special) in [
            ("dims: {1: 2}\nmaps: {1 -> 2: t}", "2[1,2]", "2[1,1] 2[2,2]"),
            ("presentation: {generators: [1], relations: [3], matrix: t}", "1[1,2]", "1[1,3]"),
            (
                "presentation: {generators: [1, 2], relations: [3], matrix: [{1: 1, 2: t}]}",
                "1[1,3] 1[2,2]",
                "1[1,2] 1[2,3]",
            ),
            (
                "copresentation: {cogenerators: [3, 2], corelations: [1], matrix: 1; t}",
                "1[1,3] 1[2,2]",
                "1[1,2] 1[2,3]",
            ),
        ] {
            let expected = [format!("general t (2): {general}"), format!("t = 0 (0): {special}")];
            assert_eq!(lines(&file(form), None).unwrap(), expected, "{form}");
        }
        assert_eq!(lines(&file("intervals: ['[1,2]']"), None).unwrap(), ["general t (0): 1[1,2]"]);
    }

    #[test]
    fn a_family_that_is_no_module_or_too_large_is_refused() {
        let square = "parameters: {t: 1}\nposet: {arrows: [a -> b -> d, a -> c -> d]}\n\
                      maps: {a -> b: t^2, a -> c: 1, b -> d: 1, c -> d: 1}";
        let refusal = |text: &str| lines(text, None).unwrap_err();
        assert!(refusal(square).contains("a -> b -> d and a -> c -> d agree only where t = "));
        assert!(refusal(square).contains("t = -1"));
        let longer = "parameters: {t: 2}\nposet: {chain: 3}\nmaps: {1 -> 2: t, 2 -> 3: 1, 1 -> 3: 2}";
        assert!(refusal(longer).ends_with("1 -> 3 and 1 -> 2 -> 3 agree only where t = 2"));
        let presented =
            "parameters: {t: 2}\npresentation: {generators: [(1,1)], relations: [(2,2)], matrix: t}";
        assert!(refusal(&format!("{presented}\nposet: {{grid: [1000, 1000]}}")).contains("limit"));
        let steep = "parameters: {t: 1}\nposet: {chain: 5}\nmaps: {1 -> 2: t^99, 2 -> 3: t^99, 3 -> 4: t^99, 4 -> 5: t^99}";
        assert!(refusal(steep).contains("degree"));
    }
}
