//! The examples in the README, the docs, `--help` and `examples/` run, and print what they show.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::run::*;

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

/// A scratch folder in which the examples' files lie as they do in the project, and also at the top.
fn scratch() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in ["examples", "data"] {
        std::os::unix::fs::symlink(Path::new(ROOT).join(name), folder.path().join(name)).unwrap();
        for file in files(name, "csv") {
            fs::copy(&file, folder.path().join(file.file_name().unwrap())).unwrap();
        }
    }
    folder
}

/// Whether the script succeeded, and all that it printed.
fn shell(script: &str, folder: &Path) -> (bool, String) {
    let path = format!("{}:{}", Path::new(PLUME).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("sh");
    command.args(["-c", &format!("exec 2>&1\n{script}")]).current_dir(folder).env("PATH", path).env("NO_COLOR", "1");
    let output = command.output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

/// In a `console` block, `$ ` starts a command and the lines beneath are its output. A last line of
/// `...` stands for the rest.
#[test]
fn the_docs_show_what_the_program_prints() {
    let (folder, mut count) = (scratch(), 0);
    for page in [files(".", "md"), files("docs", "md")].concat() {
        let text = fs::read_to_string(&page).unwrap();
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            for example in block.split("\n$ ").skip(1) {
                let end = example.match_indices('\n').map(|found| found.0).find(|&at| !example[..at].ends_with('\\'));
                let (command, shown) = example.split_at(end.unwrap_or(example.len()));
                let (shown, (succeeded, printed)) = (shown.trim_matches('\n'), shell(command, folder.path()));
                let agrees =
                    shown.strip_suffix("...").map_or(printed.trim_end() == shown, |start| printed.starts_with(start));
                assert!(agrees && (succeeded || shown.contains("error")), "{}: {command}\n{printed}", page.display());
                count += 1;
            }
        }
    }
    assert!(count >= 12, "only {count} examples were found");
}

#[test]
fn the_links_in_the_docs_lead_somewhere() {
    let anchor = |heading: &str| -> String {
        let title = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        title.chars().filter(|&c| c.is_alphanumeric() || c == '-').collect()
    };
    let mut count = 0;
    for page in [files(".", "md"), files("docs", "md")].concat() {
        let text = fs::read_to_string(&page).unwrap();
        for link in text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (path, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if path.is_empty() { page.clone() } else { page.with_file_name(path) };
            let has_heading = |text: String| text.lines().any(|line| line.starts_with('#') && anchor(line) == wanted);
            let is_there = target.exists() && (wanted.is_empty() || fs::read_to_string(&target).is_ok_and(has_heading));
            assert!(is_there, "{}: {link}", page.display());
            count += 1;
        }
    }
    assert!(count >= 50, "only {count} links were found");
}

#[test]
fn the_examples_in_the_help_run() {
    let folder = scratch();
    fs::write(folder.path().join("trial.csv"), "measured,model_a,model_b\n1,2,3\n4,5,2\n").unwrap();
    let (site, examples) = (Path::new(ROOT).join("tests/data/site"), Path::new(ROOT).join("examples"));
    for (from, names) in [
        (examples.join("vent.dat"), &["SCREEN.DAT", "boiler.dat", "kiln.dat"][..]),
        (examples.join("greensboro.csv"), &["airport.csv"]),
        (Path::new(ROOT).join("tests/data/workbooks/permit.xlsx"), &["stacks.xlsx"]),
        (site.join("made-up.met"), &["station.met"]),
        (site.join("sources.csv"), &["sources.csv"]),
    ] {
        names.iter().for_each(|name| assert!(fs::copy(&from, folder.path().join(name)).is_ok()));
    }
    fs::write(folder.path().join("vent.csv"), "release_height\n20\n").unwrap();
    let commands = "xmax conc sigma screen stack-height stability fit evaluate table batch screen3 weather site";
    for name in [""].into_iter().chain(commands.split(' ')) {
        let help = run(&format!("{name} --help")).ok().out;
        let script = help.split_once("Examples:").or(help.split_once("Start here:")).unwrap().1;
        let (succeeded, printed) = shell(&format!("set -e\n{script}"), folder.path());
        assert!(succeeded && !printed.contains("error:"), "{name}: {printed}");
    }
}

#[test]
fn the_pictures_in_the_docs_are_current() {
    let folder = scratch();
    assert!(shell("examples/pictures.sh .", folder.path()).0);
    let pictures = files("docs/images", "svg");
    assert_eq!(pictures.len(), 4);
    for picture in pictures {
        // Its last digits depend on the processor's vector instructions.
        if picture.ends_with("site.svg") {
            let title =
                |path| fs::read_to_string(path).unwrap().lines().nth(1).unwrap().split(',').next().map(String::from);
            assert_eq!(title(&folder.path().join("site.svg")), title(&picture));
            continue;
        }
        let fresh = fs::read(folder.path().join(picture.file_name().unwrap())).unwrap();
        assert!(fresh == fs::read(&picture).unwrap(), "run examples/pictures.sh to redraw {}", picture.display());
    }
}
