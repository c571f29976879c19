//! The HTML report.

use resvg::usvg::roxmltree;

use crate::run::*;

const SITE: &str = "site tests/data/site/sources.csv --weather tests/data/site/made-up.met";
const SECTIONS: [&str; 5] =
    ["Results", "Inputs", "Assumptions and warnings", "Method, sources and limits", "Version and command"];

/// A report's body, once it has been shown to be well formed and to need nothing else.
fn report(call: &str, input: &str) -> String {
    let done = run_with(ROOT.as_ref(), &arguments(&format!("{call} --format html")), input);
    assert!(done.code < 2 && done.out.starts_with("<!DOCTYPE html>"), "{done:?}");
    assert!(!["http:", "https:", "@import", "NaN"].iter().any(|word| done.out.contains(word)), "{call}");
    let body = done.out[done.out.find("<body>").unwrap()..done.out.rfind("</html>").unwrap()].to_string();
    let tree = roxmltree::Document::parse(&body).unwrap();
    let ids: Vec<_> = tree.descendants().filter_map(|node| node.attribute("id")).collect();
    assert_eq!(ids.iter().collect::<std::collections::HashSet<_>>().len(), ids.len());
    for node in tree.descendants().filter(|node| node.is_element()) {
        assert!(!["script", "img", "link", "iframe", "a"].contains(&node.tag_name().name()), "{call}");
        assert!(node.attributes().all(|own| !own.name().starts_with("on") && !["src", "href"].contains(&own.name())));
    }
    body
}

fn text_of(body: &str) -> String {
    let tree = roxmltree::Document::parse(body).unwrap();
    tree.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect::<Vec<_>>().join(" ")
}

/// The class and the text of the first verdict.
fn verdict(call: &str, input: &str) -> String {
    report(call, input).split_once("<p class=\"verdict ").unwrap().1.split("</p>").next().unwrap().replace("\">", ": ")
}

#[test]
fn every_report_has_its_answer_first_and_then_its_parts_in_order() {
    for (call, words) in [
        (format!("screen --stack-height 130ft {STACK} --limit 200ug/m3"), &["130ft 39.624 m", "SCREEN3", "Briggs"][..]),
        (format!("stack-height {STACK} -Q 90kg/h --limit 200ug/m3"), &["90kg/h 25 g/s", "wakes are left out"]),
        ("screen3 examples/vent.dat".into(), &["VM=2.4 the exit velocity", "flow 2.4 m³/s", "Schulman"]),
        (format!("{SITE} --grid -500:500:500 --limit 1ug/m3 -q"), &["ISCST3", "as converted", "made-up.met"]),
        (format!("{SITE} --grid -500:500:500 --by receptor"), &["c_24h", "highest hour"]),
        ("batch examples/inventory.csv --run screen -q".into(), &["Boiler 72 45", "Boiler 20 45", "Flare"]),
        ("xmax --scheme klug --class D -H 100".into(), &["5140.5", "Klug (1969)", "extrapolated"]),
        ("xmax --scheme klug,green --class D -H 50:100:5".into(), &["Green, Singhal", "… 100 m (11 values)"]),
        ("table".into(), &["Table 12", "Research Journal of Applied Sciences"]),
        ("table --check --paper inchas".into(), &["0 fail", "Mayhoub"]),
        (
            "evaluate tests/data/workbooks/assorted.ods --observed observed --predicted predicted".into(),
            &["Hanna", "FAC2"],
        ),
    ] {
        let body = report(&call, "");
        let lead = ["class=\"verdict", "class=\"answer"].iter().filter_map(|mark| body.find(mark)).min();
        let sections = SECTIONS.map(|title| body.find(&format!("<h2>{title}</h2>")));
        let places: Vec<_> = [lead, body.find("<figure>")].into_iter().chain(sections).collect();
        assert!(places[0].is_some() && places.is_sorted(), "{call}: {places:?}");
        says(&text_of(&body), words);
        says(&text_of(&body), &[concat!("plume ", env!("CARGO_PKG_VERSION")), &format!("plume {call} --format html")]);
    }
}

#[test]
fn a_report_says_all_that_the_terminal_says() {
    let call = format!(
        "screen --stack-height 14 {STACK} --building-height 9 --building-width 18 --building-length 40 \
                        --fumigation --limit 0.1mg/m3"
    );
    let (terminal, text) = (run(&call).ok(), text_of(&report(&call, "")));
    // The list of what was given has become a table.
    let (before, rest) = terminal.out.split_once("Given").unwrap();
    let said = [before, &rest[rest.find("Assumed").unwrap()..], &terminal.err].concat();
    let words: Vec<_> = said.split_whitespace().filter(|word| !["Note:", "warning:"].contains(word)).collect();
    assert!(words.len() > 300 && said.contains("assumed rate"));
    says(&text, &words);
}

#[test]
fn a_limit_is_met_outright_only_if_every_row_was_tested_in_full() {
    let rows = |more: &str| format!("id,height,rate,limit (ug/m3),class\na,50,1,1000,\n{more}");
    let batch = |more: &str| verdict("batch - --run screen", &rows(more));
    says(&batch("b,60,1,1000,"), &["good: The limit is met in all 2 rows."]);
    says(&batch("b,60,1,1,"), &["bad: The limit is exceeded in 1 of 2 rows."]);
    says(&batch("b,tall,1,1000,"), &["unsure:", "1 of 2 rows", "1 row has no result"]);
    says(&batch("b,60,1,,"), &["unsure:", "1 row has no limit"]);
    says(&batch("b,60,1,1000,F"), &["unsure:", "by what was computed"]);
    says(&verdict("screen -H 50 --limit 1000ug/m3", ""), &["unsure:", "assumed rate"]);
    says(&verdict("screen -H 50 -Q 1 --limit 1000ug/m3 --max-distance 100", ""), &["unsure:"]);
    says(&verdict("screen -H 50,5 -Q 1 --limit 1000ug/m3", ""), &["bad:", "1 of 2 rows"]);
    says(&verdict(&format!("stack-height {STACK} -Q 1e6 --limit 1ug/m3"), ""), &["bad:", "unreachable"]);
    let body = report("batch - --run screen", &rows("b,60,1,1,"));
    assert_eq!(
        ["a", "b"].map(|id| body.contains(&format!("<tr class=\"bad\"><td class=\"short\">{id}<"))),
        [false, true]
    );
}

#[test]
fn users_text_is_escaped_everywhere() {
    let name = "<script>a&b</script>";
    let body = report(
        "batch - --run screen",
        &format!("{name},height,limit,<img src=x>\n{name}'\u{7},50,1,\"\"\"><b>\"\nx,{name},1,\n"),
    );
    says(&text_of(&body), &[name, "<img src=x>", "\"><b>", "\\u{7}", "has no unit"]);
    let body = report("evaluate - --observed \"it's <b>\" --predicted </svg>", "it's <b>,</svg>\n1,2\n3,2\n");
    says(&text_of(&body), &["--observed 'it'\\''s <b>' --predicted '</svg>'", "piped in"]);
}

#[test]
fn too_many_rows_or_a_strict_stop_leave_the_old_report() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("r.html"), "old").unwrap();
    run_in(folder.path(), "sigma --class D -x 1:50001:1 -o r.html", "").refused(&["50,000 rows", ".xlsx"]);
    assert_eq!(run_in(folder.path(), "batch - --strict -o r.html", "class,H\nD,5\nQ,5\n").code, 1);
    assert_eq!(std::fs::read_to_string(folder.path().join("r.html")).unwrap(), "old");
    run_in(folder.path(), "sigma --class D -x 100 -o r.html", "").ok();
    assert!(std::fs::read_to_string(folder.path().join("r.html")).unwrap().contains("<h1>"));
}
