//! Files as people save them give the same result as the clean one, or a clear refusal.

use proptest::prelude::*;

use crate::run::*;

const CLEAN: &str = "id,scheme,class,height,rate,wind\nSüd,klug,D,100.5,1250.25,3.5\nb,green,B,45,2.5,2\n";

fn results(input: impl Into<Vec<u8>>, options: &str) -> Vec<(String, String)> {
    let rows = feed(&format!("batch - --format json {options}"), input).ok().records();
    let result = |row: &serde_json::Value| format!("{:.10e} {:.10e}", number(row, "x_max"), number(row, "c_max"));
    rows.iter().map(|row| (row["id"].as_str().unwrap().into(), result(row))).collect()
}

fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn encodings() {
    let marked = format!("\u{feff}{CLEAN}");
    for bytes in [
        marked.clone().into_bytes(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked.replace(',', "\t"), u16::to_be_bytes),
        utf_16(CLEAN, u16::to_le_bytes),
        CLEAN.chars().map(|character| character as u8).collect(),
    ] {
        assert_eq!(results(bytes, ""), results(CLEAN, ""));
    }
    assert_eq!(results(&b"id,class,H\n\xa3\xf3d\x9f,D,5\n"[..], "--encoding windows-1250")[0].0, "Łódź");
}

#[test]
fn windows_1252_that_happens_to_be_valid_utf_8_is_not_garbled() {
    let label = |bytes: &[u8]| results([b"id,class,H\n", bytes, b",D,5\n"].concat(), "")[0].0.clone();
    assert_eq!(label(b"\x84Wei\xdf\x93"), "„Weiß“");
    assert_eq!(label(b"Wei\xdf\x93"), "Weiß“");
    assert_eq!(label(b"\xab\xa0caf\xe9\xa0\xbb"), "«\u{a0}café\u{a0}»");
    for text in ["Süd", "Bμ", "A号", "ܐܒ", "Weiß“"] {
        assert_eq!(label(text.as_bytes()), text);
    }
    assert_eq!(label(b"S\xfcd S\xc3\xbcd"), "Süd Süd");
}

#[test]
fn a_late_windows_1252_byte_is_still_decoded() {
    let input = [b"id,class,H\n".to_vec(), b"a,D,50\n".repeat(200_000), b"S\xfcd,D,50\n".to_vec()].concat();
    let done = feed("batch - --columns status", input).ok();
    assert!(done.out.ends_with("Süd,D,50,ok\n"));
    says(&done.err, &["Windows-1252"]);
}

#[test]
fn layouts_and_spellings() {
    let german = CLEAN.replace(',', ";").replace('.', ",");
    let (header, body) = CLEAN.split_once('\n').unwrap();
    for text in [
        CLEAN.replace(',', ";"),
        CLEAN.replace(',', "\t"),
        format!("sep=;\n{german}"),
        german.replace("1250,25", "1.250,25"),
        german.replace("1250,25", "1\u{a0}250,25"),
        CLEAN.replace("1250.25", "\"1,250.25\""),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replacen('\n', "\r", 1).trim_end().into(),
        format!("Height, wind and class of our stacks\n# 12\" flues; scheme,class,height\nWind,5\n\n{CLEAN}"),
        format!("# {CLEAN}"),
        format!(",Model,,Source,,\n{CLEAN}"),
        CLEAN.replace('\n', "\n,,,,,\n  \n"),
        CLEAN.replace('\n', ",,,\n"),
        format!("{header}\n{}", body.replace('\n', ",\n")),
        format!(",{header}\n0,{}", body.replacen('\n', "\n1,", 1)),
        format!("{header},remark\n{}", body.replace('\n', ",\"two\r\nlines, \"\"quoted\"\"\"\n")),
        CLEAN.replace(',', " \u{a0}, "),
        CLEAN.replace("klug", " \"Klug\" ").replace(",D,", ",4,"),
        CLEAN.replace("2.5,", "25e−1,"),
        format!("id,SCHEME,Stability Class,Effective  Height,Emission Rate,Wind-Speed\n{body}"),
        format!("id,scheme,class,H,Q,u\n{body}"),
        format!("{header}\n,-,-,-,-,-\n{body}"),
        "id,scheme,class,height_km,Rate (kg/h),Wind [km/h]\nSüd,klug,D,0.1005,4500.9,12.6\nb,green,B,0.045,9,7.2\n"
            .into(),
        format!("{header}\n,,,cm,[kg/h],m/s\nSüd,klug,D,10050,4500.9,3.5\nb,green,B,4500,9,2\n"),
        format!("{header}\nSüd,klug,D,100.5 m,4500.9kg/h,3.5\nb,green,B,0.045km,2.5,7.2 km/h\n"),
    ] {
        assert_eq!(results(text.clone(), ""), results(CLEAN, ""), "{text}");
    }
}

#[test]
fn the_unicode_minus_is_a_minus() {
    let rows = feed("batch - --run stability --format json", "temp_gradient\n−1.8\n").ok().records();
    assert_eq!(rows[0]["class"], "B");
}

#[test]
fn an_ambiguous_number_names_the_option_that_settles_it() {
    for text in ["id;class;H\na;D;1,250\n", "id,class,H\na,D,\"1,250\"\n"] {
        feed("batch -", text).refused(&["line 2", "1,250", "--decimal"]);
        assert_eq!(results(text, "--decimal point"), results("id,class,H\na,D,1250\n", ""));
        assert_eq!(results(text, "--decimal comma"), results("id,class,H\na,D,1.250\n", ""));
    }
    // Far below the rows that settle the mark, it is still not guessed at.
    let late = feed("batch - -q --columns notes", format!("class;H\n{}D;1,250\n", "D;50\n".repeat(250_000)));
    assert_eq!(late.code, 1);
    says(&late.err, &["line 250002", "--decimal"]);
}

#[test]
fn two_columns_for_one_input_name_the_option_that_settles_it() {
    let text = "id,class,H,Height\na,D,50,70\n";
    feed("batch -", text).refused(&["\"H\"", "\"Height\"", "--map"]);
    assert_eq!(results(text, "--map height=Height"), results("id,class,H\na,D,70\n", ""));
}

#[test]
fn files_that_cannot_be_used_say_why() {
    for (input, words) in [
        (&b"PK\x03\x04xl/"[..], &["damaged"][..]),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", &["damaged"]),
        (b"", &["empty"]),
        (b"a,b\n1,2\n", &["no header", "--map"]),
        (b"id,H\na,50\n", &["no column gives class", "--class"]),
        (b"class,H (kg/h)\nD,50\n", &["H (kg/h)", "not of length"]),
        (b"class,H,Q\n,m,gal/day\nD,50,2\n", &["gal/day", "kg/h"]),
        (b"class,H\nD,50\nD,\"60\nD,70\n", &["line 3", "never closed"]),
    ] {
        feed("batch -", input).refused(words);
    }
    run("batch no-such-file.csv").refused(&["no-such-file.csv"]);
}

#[test]
fn the_limits_on_a_record_are_enforced() {
    let with_cell = |length| format!("class,H,id\nD,50,{}\n", "x".repeat(length));
    assert_eq!(feed("batch - -q", with_cell((1 << 20) - 5)).code, 0);
    feed("batch -", with_cell(1 << 20)).refused(&["line 2", "1 MiB"]);
    feed("batch -", format!("class,H\nD,\"50\n{}", "D,50\n".repeat(500_000))).refused(&["line 2", "1 MiB", "quote"]);
    feed("batch -", format!("class,H{}\n", ",c".repeat(20_000))).refused(&["16384 columns"]);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn arbitrary_bytes_never_cause_a_panic(
        start in proptest::sample::select(&["", "\u{feff}", "class,H,Q\n", "x;class;H;L;z0\n", "sep=", CLEAN][..]),
        pieces in proptest::collection::vec(prop_oneof![
            proptest::collection::vec(any::<u8>(), 0..6),
            "[,;\t\"\r\n]{1,3}|D|-?[0-9]{1,3}[.,e]?[0-9]{0,3}|ft|\\(m\\)|−|é|#|H|class".prop_map(String::into_bytes),
        ], 0..40),
        call in proptest::sample::select(&[
            "batch -", "batch - --format text", "batch - --run conc --format markdown", "batch - --run stability",
            "batch - --run screen --format json", "evaluate - --observed H --predicted class",
        ][..]),
    ) {
        let done = feed(call, [start.as_bytes(), &pieces.concat()].concat());
        prop_assert!((0..=2).contains(&done.code), "{done:?}");
    }
}
