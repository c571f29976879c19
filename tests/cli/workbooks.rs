//! Workbooks as input. `tests/data/workbooks/make.py` wrote the stored ones.

use std::io::{Cursor, Write};
use std::path::Path;

use proptest::prelude::*;
use zip::write::SimpleFileOptions;

use crate::run::*;

const FOLDER: &str = "tests/data/workbooks";
const ENDINGS: [&str; 3] = ["xlsx", "xls", "ods"];

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(ROOT).join(FOLDER).join(name)).unwrap()
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored)).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// An .xlsx of one sheet. Bars part the cells, a `'` makes a number text, and `merged` lists ranges.
fn xlsx(rows: &[&str], merged: &str) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!("<c t=\"inlineStr\"><is><t>{}</t></is></c>", text.trim_start_matches('\'')),
    };
    let rows: String =
        rows.iter().map(|row| format!("<row>{}</row>", String::from_iter(row.split('|').map(cell)))).collect();
    let merges: String = merged.split_whitespace().map(|range| format!("<mergeCell ref=\"{range}\"/>")).collect();
    zipped(&[
        ("xl/workbook.xml", r#"<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>"#),
        (
            "xl/_rels/workbook.xml.rels",
            r#"<Relationships><Relationship Id="a" Type="/worksheet" Target="1.xml"/></Relationships>"#,
        ),
        ("xl/1.xml", &format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merges}</mergeCells></worksheet>")),
    ])
}

#[test]
fn a_permit_sheet_gives_what_its_csv_gives() {
    let expected = records("batch examples/inventory.csv --run screen");
    for ending in ENDINGS {
        let done = run(&format!("batch {FOLDER}/permit.{ending} --run screen --format json")).ok();
        says(
            &done.err,
            &["sheet \"Stacks\"", "not read: \"Cover\"", "hidden rows", ": 9;", "hidden columns", ": D;", "B6, B11"],
        );
        let found = done.records();
        assert_eq!(found.len(), expected.len());
        for (found, expected) in found.iter().zip(&expected) {
            ["c_max", "x_max"].iter().for_each(|field| close(found, field, number(expected, field), 1e-12));
        }
        let column = |name: &str| found.iter().map(|row| row[name].as_str().unwrap_or("")).collect::<Vec<_>>();
        assert_eq!(column("Plant"), ["North", "North", "South", "South"]);
        assert_eq!(column("Source"), ["Boiler", "Kiln", "Dryer\nline 2", "Flare"]);
        assert_eq!(column("No."), ["007", "12", "3", "4.5"]);
        assert_eq!(column("Tested"), ["2024-02-29", "2023-12-01", "", ""]);
    }
}

#[test]
fn the_sheet_is_asked_for_where_several_could_be_meant() {
    for ending in ENDINGS {
        let call = format!("batch {FOLDER}/assorted.{ending}");
        run(&call).refused(&["\"Errors\"", "\"Names\"", "--sheet"]);
        run(&format!("{call} --sheet Stacks")).refused(&["no sheet \"Stacks\"", "\"Trial\""]);
        let names = records(&format!("{call} --sheet names"));
        let expected = (0..300).map(|index| format!("{}{index}", ["Ω", "ä"][index % 2].repeat(40)));
        assert!(names.iter().map(|row| row["id"].as_str().unwrap()).eq(expected));
    }
    run("batch examples/cases.csv --sheet One").refused(&["text file", "--sheet"]);
    feed("batch -", xlsx(&["a|b", "1|2"], "")).refused(&["no header row", "a,b"]);
}

#[test]
fn an_error_cell_fails_its_row_even_where_an_option_could_fill_it() {
    for ending in ENDINGS {
        let done = run(&format!("batch {FOLDER}/assorted.{ending} --sheet Errors -Q 2 --format json"));
        let rows = done.records();
        assert_eq!((done.code, rows[0]["status"].as_str()), (1, Some("ok")));
        says(rows[1]["notes"].as_str().unwrap(), &["cell C3", "#DIV/0!"]);
        says(rows[2]["notes"].as_str().unwrap(), &["cell D4", "#N/A"]);
    }
}

#[test]
fn a_formula_that_was_never_calculated_fails_its_row_and_a_stray_cell_is_left_out() {
    for name in ["openpyxl.xlsx", "xlsxwriter.xlsx", "xlwt.xls", "odfpy.ods"] {
        let done = feed("batch - --format json", stored(name));
        let corner = if name == "xlwt.xls" { "IV65536" } else { "XFD1048576" };
        says(&done.err, &["cell C3", "no stored value", corner]);
        assert_eq!(Vec::from_iter(done.records().iter().map(|row| row["status"].as_str().unwrap())), ["ok", "error"]);
    }
}

#[test]
fn weather_sites_and_trials_come_from_workbooks() {
    let hours = "time,wind,wind_direction,class\n2023-01-31 22:00,3,271,D\n2023-01-31 23:00,,271,D\n\
                 2023-02-01 00:00,3,271,D\n2023-02-01 01:00,3,271,D\n";
    let whole = hours.replace(",,", ",3,");
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("w", whole.as_str()),
        ("s", "id,east,north,release_height,rate\nvent,0,0,10,1"),
        ("r", "name,east,north\nschool,500,0"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let site = run_in(folder.path(), "site s --weather w --receptors r --by receptor --format csv", "").ok().out;
    for ending in ENDINGS {
        let book = format!("{FOLDER}/assorted.{ending}");
        for (sheet, text) in [("Weather", hours), ("Clock", &whole)] {
            let found = run(&format!("weather {book} --sheet {sheet} --format csv")).ok().out;
            assert_eq!(found, feed("weather - --format csv", text).ok().out);
        }
        let call =
            format!("site {book} --sheet Sources --weather {book} --receptors {book} --by receptor --format csv");
        run(&call).refused(&["--weather-sheet", "\"Clock\""]);
        let done = run(&format!("{call} --weather-sheet Clock --receptors-sheet Receptors")).ok();
        assert_eq!(done.out, site);
        says(&done.err, &["sheet \"Sources\", header in row 1", "sheet \"Clock\""]);
        let scores = one(&format!("evaluate {book} --observed observed --predicted predicted"));
        assert_eq!((number(&scores, "n"), scores["notes"].as_str()), (2.0, Some("empty=1")));
    }
}

#[test]
fn a_number_stored_as_text_takes_its_decimal_mark_from_other_text() {
    let heights = |cells: &[&str], option: &str| {
        let rows: Vec<_> =
            ["class|height".into()].into_iter().chain(cells.iter().map(|cell| format!("D|{cell}"))).collect();
        let done = feed(
            &format!("batch - --format json {option}"),
            xlsx(&Vec::from_iter(rows.iter().map(String::as_str)), ""),
        );
        (done.records().iter().map(|row| row["plume_height"].as_f64()).collect::<Vec<_>>(), done.err)
    };
    assert_eq!(heights(&["1.125", "'1.125", "'2,5"], "").0, [Some(1.125), Some(1125.0), Some(2.5)]);
    assert_eq!(heights(&["1.125", "'1,125"], "--decimal point").0, [Some(1.125), Some(1125.0)]);
    let (found, said) = heights(&["1.125", "'1,125"], "");
    assert_eq!(found, [Some(1.125), None]);
    says(&said, &["cell B3", "ambiguous", "--decimal"]);
    says(&heights(&["tall"], "").1, &["cell B2, column \"height\", value \"tall\""]);
}

#[test]
fn a_group_gives_its_unit_and_its_meaning_to_the_columns_beneath() {
    let rows = ["Class|Plume (ft)||Fuel|", "|Effective height|Remark|Rate|Kind", "D|100|a|7|oil"];
    let [row] = feed("batch - --format json", xlsx(&rows, "A1:A2 B1:C1 D1:E1")).ok().records().try_into().unwrap();
    close(&row, "c_max", number(&one("xmax --class D -H 30.48"), "c_max"), 1e-12);
    assert_eq!(row["Fuel Rate"], "7");
}

#[test]
fn cells_that_are_merged_for_their_looks_make_no_rows_or_columns() {
    let rows = ["Stack list", "class||height||rate", "D||50||2", "", "C||60"];
    let done = feed("batch - --columns plume_height", xlsx(&rows, "A1:C1 A2:B2 C2:D2 A3:B4 C3:D4 A5:B5 E3:E5")).ok();
    says(&done.err, &["merged number in E3"]);
    assert!(done.out.starts_with("class,height,"), "{}", done.out);
    let done = feed("batch - --columns plume_height", xlsx(&rows[..4], "A1:C1 A2:B2 C2:D2 A3:B4 C3:D4 E3:E4")).ok();
    assert_eq!(done.out, "class,height,rate,plume_height\nD,50,2,50.0\n");
}

#[test]
fn what_cannot_be_read_says_why() {
    feed("batch -", stored("encrypted.xlsx")).refused(&["encrypted", "password"]);
    let manifest = "<manifest><file-entry><encryption-data/></file-entry></manifest>";
    feed("batch -", zipped(&[("META-INF/manifest.xml", manifest), ("content.xml", "")])).refused(&["encrypted"]);
    for ending in ENDINGS {
        let bytes = stored(&format!("permit.{ending}"));
        feed("batch -", &bytes[..bytes.len() / 2]).refused(&["damaged"]);
    }
    feed("batch -", zipped(&[("notes.txt", "")])).refused(&["no workbook"]);
    feed("batch -", "<html><table><tr><td>height").refused(&["HTML"]);
}

#[test]
fn a_small_file_that_stands_for_a_huge_one_is_refused() {
    let cells = r#"<spreadsheet><table name="a"><table-row number-rows-repeated="1000000">
        <table-cell value-type="float" value="1" number-columns-repeated="16000"/></table-row></table></spreadsheet>"#;
    feed("batch -", zipped(&[("content.xml", cells)])).refused(&["10 million cells"]);
    // The unpacked size stands 24 bytes into the last entry of the table of contents.
    let mut bytes = xlsx(&["class|height", "D|50"], "");
    let entry = bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&(513u32 << 20).to_le_bytes());
    feed("batch -", bytes).refused(&["512 MiB"]);
}

#[test]
fn the_input_workbook_is_never_the_output() {
    let folder = tempfile::tempdir().unwrap();
    let (path, bytes) = (folder.path().join("in.xlsx"), xlsx(&["class|height", "D|50"], ""));
    std::fs::write(&path, &bytes).unwrap();
    for format in ["", "--format csv"] {
        run_in(folder.path(), &format!("batch in.xlsx -o ./in.xlsx {format}"), "").refused(&["choose another file"]);
    }
    if cfg!(target_os = "linux") {
        let mut command = std::process::Command::new(PLUME);
        command.args(["batch", "-", "-o"]).arg(&path).stdin(std::fs::File::open(&path).unwrap());
        assert_eq!(command.output().unwrap().status.code(), Some(2));
    }
    assert_eq!(std::fs::read(&path).unwrap(), bytes);
}

proptest! {
    #![proptest_config(seeded(120))]

    /// An .xls has no checksums, so any change reaches the reader.
    #[test]
    fn a_spoilt_xls_is_read_or_refused(changes in proptest::collection::vec((0..8704usize, any::<u8>()), 1..12)) {
        let mut bytes = stored("permit.xls");
        let length = bytes.len();
        changes.iter().for_each(|&(at, byte)| bytes[at % length] = byte);
        let done = feed("batch - --class D", bytes);
        prop_assert!((0..=2).contains(&done.code), "{}", done.err);
    }
}
