//! Small edits to the text of a module file that leave the rest as the user typed it.

/// The place in `lines` of a key of the outermost mapping, and the text after its colon.
fn find_key<'a>(lines: &[&'a str], key: &str) -> Option<(usize, &'a str)> {
    lines.iter().enumerate().find_map(|(place, line)| {
        let (name, rest) = line.split_once(':')?;
        name.trim_end().eq_ignore_ascii_case(key).then_some((place, rest))
    })
}

/// `text` with these `arrow: matrix` lines added to `maps`; `None` if `maps` is written in braces.
pub fn with_missing_maps(text: &str, missing: &[String]) -> Option<String> {
    let lines: Vec<&str> = text.lines().collect();
    let is_blank = |text: &str| text.trim().is_empty() || text.trim_start().starts_with('#');
    let (key, rest) = match find_key(&lines, "maps") {
        Some((key, rest)) if is_blank(rest) || rest.trim() == "{}" => (key, rest),
        Some(_) => return None,
        None => {
            let end = lines.iter().rposition(|line| line.trim_end() == "...").unwrap_or(lines.len());
            return with_missing_maps(
                &[&lines[..end], &["maps:"], &lines[end..]].concat().join("\n"),
                missing,
            );
        }
    };
    let block =
        lines[key + 1..].iter().take_while(|line| is_blank(line) || line.starts_with(char::is_whitespace));
    let entries: Vec<(usize, &&str)> = block.enumerate().filter(|(_, line)| !is_blank(line)).collect();
    let indent = entries.first().map_or("  ", |(_, line)| &line[..line.len() - line.trim_start().len()]);
    let end = key + 1 + entries.last().map_or(0, |(place, _)| place + 1);
    let mut result: Vec<String> = lines.iter().map(|line| line.to_string()).collect();
    if !is_blank(rest) {
        result[key] = "maps:".to_string();
    }
    result.splice(end..end, missing.iter().map(|line| format!("{indent}{line}")));
    Some(result.join("\n") + "\n")
}
