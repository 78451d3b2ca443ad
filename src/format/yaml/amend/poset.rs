//! Changing the key `poset`.

use std::collections::BTreeSet;

use super::sketch::Contents;
use super::splice::{self, Section, Splice, scalar, spliced};
use crate::format::ParseResult;
use crate::format::yaml::arrows::split_arrows;
use crate::format::yaml::load::load;
use crate::format::yaml::node::{Entry, Node, Style, Value};
use crate::format::yaml::{KEYS, poset};
use crate::poset::Poset;

type NamedArrow = (String, String);

fn poset_entry<'a>(root: &'a Node<'a>) -> ParseResult<&'a Entry<'a>> {
    root.fields("", &KEYS)?.entry("poset").ok_or_else(|| root.problem("there is no poset"))
}

fn list<'a>(root: &'a Node<'a>, key: &'a str) -> ParseResult<Section<'a>> {
    let parent = &poset_entry(root)?.1;
    let section =
        Section { parent, key, brackets: ['[', ']'], is_long: false, after: &["arrows", "elements"] };
    match section.entry() {
        Some((_, value)) if !value.is_empty() && !matches!(value.value, Value::List(_)) => {
            Err(value.problem("no list"))
        }
        _ => Ok(section),
    }
}

/// Arrows that follow on from each other are written as one chain.
fn chains(arrows: &[NamedArrow], within: Style) -> Vec<String> {
    let mut chains: Vec<Vec<&str>> = Vec::new();
    for (from, to) in arrows {
        match chains.iter_mut().find(|chain| chain.last() == Some(&from.as_str())) {
            Some(chain) => chain.push(to),
            None => chains.push(vec![from, to]),
        }
    }
    chains.iter().map(|chain| scalar(&chain.join(" -> "), within)).collect()
}

/// The elements that no arrow names.
fn isolated(wanted: &Contents) -> Vec<&String> {
    let is_joined = |name: &String| wanted.arrows.keys().any(|(from, to)| from == name || to == name);
    wanted.dimensions.keys().filter(|name| !is_joined(name)).collect()
}

/// Mends the first item of `arrows` or `elements` that names something unwanted.
fn prune(text: &str, root: &Node, wanted: &Contents) -> ParseResult<Vec<Splice>> {
    for section in [list(root, "arrows")?, list(root, "elements")?] {
        let Some((_, items)) = section.entry() else { continue };
        for (item, span) in items.items().iter().zip(splice::spans(text, items)) {
            let Ok(chain) = split_arrows(item.text("")?) else {
                if wanted.dimensions.contains_key(item.text("")?.trim()) {
                    continue;
                }
                return Ok(section.remove(text, span));
            };
            let mut kept: Vec<NamedArrow> =
                chain.pairs.iter().map(|&(from, to)| (from.into(), to.into())).collect();
            kept.retain(|arrow| wanted.arrows.contains_key(arrow));
            match &chains(&kept, items.style)[..] {
                _ if kept.len() == chain.pairs.len() => {}
                [] => return Ok(section.remove(text, span)),
                [first, others @ ..] => {
                    let first = (item.offset..span.end, first.clone());
                    return Ok([vec![first], splice::insert(text, items, span, others)].concat());
                }
            }
        }
    }
    Ok(Vec::new())
}

/// Changes the lists `arrows` and `elements` item by item.
fn within_lists(text: &str, new_arrows: &[NamedArrow], wanted: &Contents) -> Option<String> {
    let mut text = text.to_string();
    loop {
        let pruned = spliced(&text, |root| prune(&text, root, wanted))?;
        if std::mem::replace(&mut text, pruned) == text {
            break;
        }
    }
    if !new_arrows.is_empty() {
        text = spliced(&text, |root| {
            let section = list(root, "arrows")?;
            Ok(section.extend(&text, &chains(new_arrows, section.style(&text))))
        })?;
    }
    spliced(&text, |root| {
        let section = list(root, "elements")?;
        let listed = section.entry().map_or(&[][..], |(_, list)| list.items());
        let mut unlisted = isolated(wanted);
        unlisted.retain(|name| listed.iter().all(|item| item.flow_text().trim() != name.as_str()));
        let additions: Vec<String> = unlisted.iter().map(|name| scalar(name, section.style(&text))).collect();
        Ok(if additions.is_empty() { Vec::new() } else { section.extend(&text, &additions) })
    })
}

/// The signs of a zigzag, if the elements are 1 to n and the arrows join neighbours.
fn zigzag_signs(wanted: &Contents) -> Option<String> {
    let length = wanted.dimensions.len();
    let has = |from: usize, to: usize| wanted.arrows.contains_key(&(from.to_string(), to.to_string()));
    let sign = |place: usize| has(place, place + 1).then_some('>').or(has(place + 1, place).then_some('<'));
    let signs: Option<String> = (1..length).map(sign).collect();
    signs.filter(|_| wanted.arrows.len() + 1 == length && wanted.dimensions.contains_key("1"))
}

/// The entries of a `poset` that is written anew. `arrows` are all, in the order in which to write them.
fn description(arrows: &[NamedArrow], wanted: &Contents) -> Vec<String> {
    match zigzag_signs(wanted) {
        Some(signs) if !signs.contains('<') => return vec![format!("chain: {}", signs.len() + 1)],
        Some(signs) => return vec![format!("zigzag: \"{signs}\"")],
        None => {}
    }
    let elements = isolated(wanted).iter().map(|name| scalar(name, Style::Flow)).collect();
    let mut entries = Vec::new();
    for (key, items) in [("arrows", chains(arrows, Style::Flow)), ("elements", elements)] {
        let is_short = items.concat().len() + 2 * items.len() < splice::LINE_WIDTH;
        let joint = if is_short { ", ".to_string() } else { format!(",\n{}", " ".repeat(key.len() + 3)) };
        entries.extend((!items.is_empty()).then(|| format!("{key}: [{}]", items.join(&joint))));
    }
    entries
}

fn named_arrows(poset: &Poset) -> Vec<NamedArrow> {
    poset.arrows().into_iter().map(|(from, to)| (poset.name(from), poset.name(to))).collect()
}

/// `text`, whose poset is `old`, with the elements and arrows of `wanted`. A shape that they no longer
/// have, such as `grid`, gives way to a list of arrows.
pub fn with_poset(text: &str, old: &Poset, wanted: &Contents) -> Option<String> {
    let mut arrows = named_arrows(old);
    let new_arrows: Vec<NamedArrow> =
        wanted.arrows.keys().filter(|arrow| !arrows.contains(arrow)).cloned().collect();
    let is_wanted = |text: &String| {
        load(text, |root| poset::read(&poset_entry(root)?.1)).is_ok_and(|poset| {
            poset
                .names(&poset.points())
                .iter()
                .collect::<BTreeSet<_>>()
                .into_iter()
                .eq(wanted.dimensions.keys())
                && named_arrows(&poset).iter().collect::<BTreeSet<_>>().into_iter().eq(wanted.arrows.keys())
        })
    };
    if let Some(text) = within_lists(text, &new_arrows, wanted).filter(is_wanted) {
        return Some(text);
    }
    arrows.retain(|arrow| wanted.arrows.contains_key(arrow));
    let entries = description(&[arrows, new_arrows].concat(), wanted);
    spliced(text, |root| {
        let entry = poset_entry(root)?;
        Ok(match entry.1.style {
            Style::Block => splice::set_value(text, entry, &format!("\n{}", entries.join("\n"))),
            _ => splice::set_value(text, entry, &format!("{{{}}}", entries.join(", "))),
        })
    })
}
