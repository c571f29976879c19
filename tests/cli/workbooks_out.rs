//! Results as a workbook, read back from its XML, and as TSV.

use std::io::Read;
use std::path::Path;

use resvg::usvg::roxmltree::Document;

use crate::run::*;

struct Written(zip::ZipArchive<std::fs::File>);

fn written(folder: &Path, call: &str, input: &str) -> Written {
    let done = run_in(folder, &format!("{call} -o out.xlsx"), input);
    assert!(done.code < 2, "{}", done.err);
    Written(zip::ZipArchive::new(std::fs::File::open(folder.join("out.xlsx")).unwrap()).unwrap())
}

impl Written {
    fn part(&mut self, name: &str) -> String {
        let mut text = String::new();
        self.0.by_name(&format!("xl/{name}.xml")).unwrap().read_to_string(&mut text).unwrap();
        text
    }

    /// Each row's cells that hold anything: a text in quotes and a number bare, after a `*` if the cell is filled in colour.
    fn rows(&mut self, sheet: usize) -> Vec<Vec<String>> {
        let parts =
            [format!("worksheets/sheet{sheet}"), "sharedStrings".into(), "styles".into()].map(|name| self.part(&name));
        let [sheet, texts, styles] = parts.each_ref().map(|part| Document::parse(part).unwrap());
        assert!(!sheet.descendants().any(|node| node.has_tag_name("f")), "there is a formula");
        let texts: Vec<_> =
            texts.descendants().filter(|node| node.has_tag_name("t")).map(|node| node.text().unwrap()).collect();
        let styles = styles.descendants().find(|node| node.has_tag_name("cellXfs")).unwrap();
        let is_filled: Vec<_> = styles.children().map(|style| style.attribute("fillId") != Some("0")).collect();
        let cell = |cell: resvg::usvg::roxmltree::Node| {
            let value = cell.first_child()?.text()?;
            let mark = if is_filled[cell.attribute("s").map_or(0, |own| own.parse().unwrap())] { "*" } else { "" };
            Some(match cell.attribute("t") {
                Some("s") => format!("{mark}'{}'", texts[value.parse::<usize>().unwrap()]),
                _ => format!("{mark}{}", value.strip_suffix(".0").unwrap_or(value)),
            })
        };
        sheet
            .descendants()
            .filter(|node| node.has_tag_name("row"))
            .map(|row| row.children().filter_map(cell).collect())
            .collect()
    }
}

#[test]
fn numbers_are_numbers_and_text_is_text() {
    let folder = tempfile::tempdir().unwrap();
    let input = "id;note;class;height;rate (kg/h)\n007;=1+1;D;50,5;2\n12;2024-02-29;D;330 ft;3\n";
    let mut book = written(folder.path(), "batch - --columns plume_height,c_max --unit ug/m3", input);
    let rows = book.rows(1);
    let header = "'id' 'note' 'class' 'height' 'rate (kg/h)' 'plume_height (m)' 'c_max (ug/m3)'";
    assert_eq!(rows[0].join(" "), header);
    assert_eq!(rows[1][..6].join(" "), "'007' '=1+1' 'D' 50.5 2 50.5");
    // 29 February 2024 is Excel's day 45351.
    assert_eq!(rows[2][..5].join(" "), "12 45351 'D' '330 ft' 3");
    let csv = run("xmax --class D -H 50.5 -Q 2kg/h --unit ug/m3 --columns c_max --format csv").ok().out;
    assert_eq!(rows[1][6], csv.trim_end().rsplit(',').next().unwrap());
    says(&book.part("worksheets/sheet1"), &["ySplit=\"1\"", "state=\"frozen\""]);

    let call = format!("batch {ROOT}/tests/data/workbooks/permit.ods --run screen --columns x_max");
    let numbers: Vec<_> = written(folder.path(), &call, "").rows(1).iter().skip(1).map(|row| row[2].clone()).collect();
    assert_eq!(numbers, ["'007'", "'12'", "3", "4.5"]);
}

#[test]
fn rows_over_the_limit_are_marked_and_the_second_sheet_has_the_warnings() {
    let folder = tempfile::tempdir().unwrap();
    let input = "id,height,wnid\nlow,5,1\nhigh,200,1\n";
    let mut book = written(folder.path(), "batch - --run screen --limit 100ug/m3 --columns c_total -q", input);
    assert_eq!(Vec::from_iter(book.rows(1).iter().map(|row| row[0].as_str())), ["'id'", "*'low'", "'high'"]);
    let notes = book.rows(2).concat().join(" ");
    says(
        &notes,
        &["exceeded in 1 of 2 rows", "\"wnid\" is not read", "assumed rate", "scheme isc-rural", "plume batch -"],
    );

    let data = Path::new(ROOT).join("tests/data/site");
    let site = format!("site {0}/sources.csv --weather {0}/made-up.met --grid -500:500:500", data.display());
    let expected = records(&format!("{site} --limit 100ug/m3"));
    let is_over: Vec<_> = expected.iter().map(|row| number(row, "percent_of_limit") > 100.0).collect();
    let rows = written(folder.path(), &format!("{site} --limit 100ug/m3 --columns c_max"), "").rows(1);
    assert!(is_over.contains(&true) && is_over.contains(&false), "{expected:?}");
    assert_eq!(Vec::from_iter(rows[1..].iter().map(|row| row[0].starts_with('*'))), is_over);
}

#[test]
fn a_workbook_of_results_is_read_again_as_its_csv_is() {
    let folder = tempfile::tempdir().unwrap();
    for (call, task) in [
        (format!("screen --stack-height 20,40 {STACK} -Q 3Ci/s --limit 2mCi/m3 --unit mCi/m3"), "screen"),
        (format!("batch {ROOT}/examples/inventory.csv --run screen --limit 350ug/m3"), "screen"),
        (format!("batch {ROOT}/examples/mast.csv --run stability"), "xmax -H 60"),
    ] {
        let again = |name: &str| {
            run_in(folder.path(), &format!("{call} -o {name}"), "").ok();
            let rows = run_in(folder.path(), &format!("batch {name} --run {task} --format json"), "").ok().records();
            Vec::from_iter(
                rows.iter().map(|row| (number(row, "c_max"), row["percent_of_limit"].as_f64(), row["unit"].clone())),
            )
        };
        assert_eq!(again("a.xlsx"), again("a.csv"), "{call}");
    }
}

#[test]
fn what_excel_cannot_hold_is_refused_and_the_target_stays() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.xlsx"), "old").unwrap();
    run_in(folder.path(), "sigma --class D -x 0.5:524288:0.5 --columns sigma_y -o a.xlsx", "")
        .refused(&["1,048,575 rows", ".csv"]);
    let long = format!("id,class,H\n{},D,5\n", "a".repeat(32_768));
    run_in(folder.path(), "batch - -o a.xlsx", long).refused(&["32,767 characters"]);
    assert_eq!(std::fs::read_to_string(folder.path().join("a.xlsx")).unwrap(), "old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn no_room_for_the_temporary_file_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("out.xlsx"), "old").unwrap();
    let script = "trap '' XFSZ; ulimit -f 200; exec \"$0\" conc --class D -H 50 -x 1:100000:1 -o out.xlsx";
    let done = std::process::Command::new("sh").args(["-c", script, PLUME]).current_dir(&folder).output().unwrap();
    let message = String::from_utf8(done.stderr).unwrap();
    assert!(done.status.code() == Some(2) && message.lines().count() == 1, "{message}");
    says(&message, &["no room", "TMPDIR"]);
    assert_eq!(std::fs::read_to_string(folder.path().join("out.xlsx")).unwrap(), "old");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_name_that_belies_the_format_draws_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for call in ["-o a.ods", "-o a.xls", "-o a.xlsx --format csv"] {
        says(
            &run_in(folder.path(), &format!("batch - {call}"), "class,H\nD,5\n").ok().err,
            &["will hold csv", ".xlsx"],
        );
    }
}

#[test]
fn tsv_has_tabs_whatever_the_input_has() {
    let folder = tempfile::tempdir().unwrap();
    for input in ["id,class,H\na b,D,50\n", "id;class;H\na b;D;50\n", "id\tclass\tH\na b\tD\t50\n"] {
        run_in(folder.path(), "batch - --columns plume_height -o a.tsv", input).ok();
        let text = std::fs::read_to_string(folder.path().join("a.tsv")).unwrap();
        assert_eq!(text, "id\tclass\tH\tplume_height\na b\tD\t50\t50.0\n");
    }
    run_in(folder.path(), "batch a.tsv -o a.tsv", "").ok();
}
