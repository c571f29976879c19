use crate::run::*;

#[test]
fn the_short_help_fits_one_screen_and_names_real_options() {
    let overview = run("-h").ok().out;
    let commands = overview.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names: Vec<_> = commands.map(|line| line.split_whitespace().next().unwrap()).collect();
    assert_eq!(names.len(), 14);
    for name in names.into_iter().chain([""]) {
        let (short, long) = (run(&format!("{name} -h")).ok().out, run(&format!("{name} --help")).ok().out);
        assert!(short.lines().count() < 24 && short.lines().all(|line| line.chars().count() <= 80), "{short}");
        assert!(short.contains("Example:\n  plume ") && short.contains("--help"));
        says(&long, &Vec::from_iter(short.split_whitespace().filter(|word| word.starts_with("--"))));
    }
    assert!(
        !run("screen -h").out.contains("--shore-distance") && run("screen --help").out.contains("--shore-distance")
    );
}

#[test]
fn a_bare_command_points_to_its_short_help() {
    run("stack-height").refused(&["plume stack-height -h"]);
}
