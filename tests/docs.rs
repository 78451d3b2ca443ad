//! Runs the commands and loads the files that the README and the docs show.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<String> {
    let docs = Path::new(ROOT).join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    docs.chain([Path::new(ROOT).join("README.md")])
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect()
}

/// The contents of the fenced blocks in `language`.
fn blocks(language: &str) -> Vec<String> {
    let of_page = |page: &String| -> Vec<String> {
        page.split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| Some(block.strip_prefix(language)?.strip_prefix('\n')?.to_string()))
            .collect()
    };
    let blocks: Vec<String> = pages().iter().flat_map(of_page).collect();
    assert!(!blocks.is_empty(), "no {language} block");
    blocks
}

fn run(line: &str) -> String {
    let folder = Path::new(env!("CARGO_BIN_EXE_intmult-tui")).parent().unwrap();
    let output = Command::new("/bin/sh")
        .args(["-c", line])
        .current_dir(ROOT)
        .env("PATH", folder)
        .env("LC_ALL", "C.UTF-8")
        .output()
        .unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_files_load() {
    for text in [blocks("yaml"), blocks("graded")].concat() {
        let module = intmult_tui::Module::parse(&text).unwrap_or_else(|error| panic!("{error}"));
        assert!(!module.summands().unwrap().is_empty(), "{text}");
    }
}

/// A line `...` stands for any lines.
#[test]
fn the_commands_print_what_is_shown() {
    for block in blocks("console") {
        for shown in format!("\n{block}").split("\n$ ").skip(1) {
            let (line, expected) = shown.split_once('\n').unwrap();
            let (output, expected) = (run(line), format!("{}\n", expected.trim_end()));
            match expected.split_once("...\n") {
                Some((start, end)) => {
                    assert!(output.starts_with(start) && output.ends_with(end), "{line}:\n{output}")
                }
                None => assert_eq!(output, expected),
            }
        }
    }
    for line in
        blocks("sh").iter().flat_map(|block| block.lines()).filter(|line| line.starts_with("intmult-tui "))
    {
        assert!(!run(line).is_empty());
    }
}
