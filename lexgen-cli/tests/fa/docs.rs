//! The commands in the docs print what the docs show.

use std::fs;
use std::path::Path;

use crate::{finish, spawn};

/// Each command of each `console` block, with the output under it.
fn transcripts(page: &str) -> Vec<(&str, String)> {
    let (mut commands, mut fence) = (Vec::<(&str, String)>::new(), None);
    for line in page.lines() {
        match (fence, line.strip_prefix("$ ")) {
            (None, _) => {
                fence = line.strip_suffix("console").filter(|fence| fence.starts_with("```"))
            }
            (Some(end), _) if line == end => fence = None,
            (_, Some(command)) => commands.push((command, String::new())),
            (_, None) => commands.last_mut().unwrap().1.extend([line, "\n"]),
        }
    }
    commands
}

fn check(page: &str) {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(page))
        .unwrap();
    let commands = transcripts(&text);
    assert!(commands.len() > 1, "{page} shows no commands");
    for (command, shown) in commands {
        if let Some(file) = command.strip_prefix("cat ") {
            fs::write(directory.join(file), shown).unwrap();
            continue;
        }
        let output = command.split(" | ").fold(String::new(), |input, stage| {
            let words = stage.strip_prefix("lexgen fa ").unwrap().split(' ');
            let args: Vec<_> = words.map(|word| word.trim_matches('\'')).collect();
            finish(spawn(directory, &args), input.as_bytes()).out
        });
        assert_eq!(output, shown, "{page}: {command}");
    }
}

#[test]
fn the_pages_show_real_output() {
    ["toolkit.md", "automata-files.md", "stages.md"].into_iter().for_each(check);
}
