use resvg::{tiny_skia, usvg};

use crate::run::*;

/// The SVG that a call draws, once it has been shown to be well formed.
fn svg(call: &str, input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), &format!("{call} --plot p.svg"), input).ok();
    let text = std::fs::read_to_string(folder.path().join("p.svg")).unwrap();
    usvg::roxmltree::Document::parse(&text).unwrap();
    assert!(!text.contains("NaN") && !text.contains("inf"), "{call}");
    text
}

#[test]
fn each_command_draws_its_picture() {
    let screen = format!("screen --stack-height 40 {STACK} --min-distance 100 --limit 200ug/m3");
    for (call, words) in [
        (
            "xmax --scheme klug --class D -H 100",
            &["Distance downwind (m)", "(µg/m³)", "maximum", "rule estimate", "extrapolated"][..],
        ),
        ("xmax --scheme all --class all -H 100", &["briggs-urban", "class F", "panel6"]),
        ("xmax --class D -H 100 --mixing-height 50", &["0 µg/m³ at every distance"]),
        (&screen, &["worst of all weather", "class F", "fence line, 100 m", "limit, 200 µg/m³"]),
        (&format!("stack-height {STACK} -Q 25 --limit 200ug/m3"), &["Stack height (m)", "required height"]),
        (&format!("stack-height {STACK} -Q 0 --limit 200ug/m3"), &["Stack height (m)"]),
        ("conc --class D -H 50 -x 1km -y -200:200:20", &["Distance across the wind (m)"]),
        ("conc --class D -H 50 -x 0:3000:100 -y -200:200:20", &[">µg/m³<", "#440154"]),
        ("conc --class D -H 50 -x 0:3000:100 -z 0:200:20 -Q 0", &["zero everywhere"]),
        ("conc --model low-wind -H 40 -x 100 -z 0:50:5 --roughness 0.1 -u 2", &["Crosswind integral (µg/m²)"]),
        ("sigma --class all -x 100,10km", &["σy (m)", "σz (m)"]),
        ("table", &["Table 12", "actual", "estimated"]),
        ("table --paper helwan", &["Printed / recomputed"]),
    ] {
        says(&svg(call, ""), words);
    }
}

#[test]
fn a_users_text_is_escaped() {
    let drawn = svg("evaluate - --observed o&<b> --predicted </text>", "o&<b>,</text>\n1,2\n3,2\n");
    says(&drawn, &["o&amp;&lt;b&gt;", "&lt;/text&gt;", "within a factor of two"]);
    says(&svg("evaluate - --observed o --predicted p", "o,p\n0,0\n0,0\n"), &["Observed"]);
}

#[test]
fn a_png_has_its_text_without_a_system_font() {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), "xmax --class D -H 100 --plot p.PNG", "").ok();
    let picture = tiny_skia::Pixmap::load_png(folder.path().join("p.PNG")).unwrap();
    // Only the title lies in the top 80 rows.
    assert!(picture.pixels()[..80 * picture.width() as usize].iter().filter(|pixel| pixel.red() < 100).count() > 1000);
}

#[test]
fn the_terminal_picture_does_not_spoil_a_machine_format() {
    says(&run("xmax --class D -H 100 --plot -").ok().out, &["● maximum", "┤"]);
    let done = run("xmax --class D -H 100 --plot - --format json").ok();
    assert!(done.records().len() == 1 && done.err.contains('●'));
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    run("xmax --scheme all --class all -H 5:100:5 --plot -").refused(&["--plot", "too many"]);
    run("conc --class D -H 50 -x 500 --plot -").refused(&["--plot", "range"]);
    run("xmax --class D -H 100 --plot p.jpg").refused(&[".svg", ".png"]);
}

#[test]
fn the_band_lies_over_a_crowd_of_points() {
    let rows: String = (1..=300).map(|index| format!("{index},{}\n", index + 7)).collect();
    let drawn = svg("evaluate - --observed o --predicted p --resamples 0", &format!("o,p\n{rows}"));
    let after_points = &drawn[drawn.rfind("<circle").unwrap()..];
    assert_eq!(after_points.matches("fill=\"none\" stroke=\"#d55e00\"").count(), 2);
}

#[test]
fn curves_that_coincide_are_named() {
    // Briggs gives one pair of urban curves for A and B, and one for E and F.
    let drawn = run("xmax --scheme briggs-urban --class all -H 100 --plot -").ok().out;
    says(&drawn, &["coincide: class A and class B; class E and class F.", "A⠒ class A", "F⠒ class F"]);
    assert!(!svg("xmax --scheme klug --class all -H 100", "").contains("coincide"));
}

#[test]
fn a_map_names_its_height_and_marks_the_peak_that_xmax_finds() {
    let peak = one("xmax --class D -H 50 -z 20 --unit ug/m3");
    let label = format!("peak, {:.2} µg/m³ at x = {:.1} m", number(&peak, "c_max"), number(&peak, "x_max"));
    says(&svg("conc --class D -H 50 -z 20 -x 0:5000:100 -y -400:400:50", ""), &["20 m above the ground", &label]);
    says(&svg("conc --class D -H 50 -x 0:500:100 -y -400:400:50", ""), &["at ground level", "at the edge: no peak"]);
}

#[test]
fn a_screening_picture_has_a_short_title_and_its_scheme() {
    let drawn = svg(&format!("screen --stack-height 40 {STACK} -Q 50 --limit 200ug/m3"), "");
    assert_eq!(drawn.matches("font-size=\"17\"").count(), 1);
    says(&drawn, &["over the limit</title>", "scheme isc-rural"]);
}

#[test]
fn the_check_is_drawn_within_a_few_decades() {
    let drawn = svg("table --check", "");
    assert!(drawn.contains(">100</text>") && !drawn.contains(">1000</text>") && !drawn.contains("10⁻"));
}

#[test]
fn a_map_in_the_terminal_comes_before_a_long_table() {
    let text = run("conc --class D -H 50 -x 0:5000:100 -y -400:400:50 --plot -").ok().out;
    assert!(
        text.lines().position(|line| line.contains('┤')) < Some(10) && text.contains('┤') && text.lines().count() > 867
    );
}
