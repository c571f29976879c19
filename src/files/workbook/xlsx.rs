//! Excel's .xlsx and .xlsm: SpreadsheetML, as in ECMA-376.

use std::collections::HashMap;
use std::rc::Rc;

use super::archive::{Archive, Node, Tag};
use super::error::WorkbookError;
use super::look::{self, Epoch, Look};
use super::worksheet::{Allowance, MOST_COLUMNS, MOST_ROWS, Merge, Stored, Worksheet, address};

type Result<T> = std::result::Result<T, WorkbookError>;

/// What all the sheets refer to.
#[derive(Default)]
struct Shared {
    texts: Vec<Rc<str>>,
    /// For each style.
    looks: Vec<Look>,
    epoch: Epoch,
    /// A script that writes formulas asks for this, and may store 0 for each. A spreadsheet clears it on saving.
    awaits_calculation: bool,
}

/// A part that another refers to.
struct Link {
    id: String,
    /// The last word of its type, such as `styles`.
    kind: String,
    part: String,
}

pub fn read(archive: &mut Archive, is_wanted: &dyn Fn(&str) -> bool) -> Result<Vec<Worksheet>> {
    let mut allowance = Allowance::new();
    let root = if archive.has("_rels/.rels") { links(archive, "", &mut allowance)? } else { Vec::new() };
    let main = root.iter().find(|link| link.kind == "officeDocument").map_or("xl/workbook.xml", |link| &link.part);
    if main.ends_with(".bin") {
        return Err(WorkbookError::OtherKind("a binary workbook (.xlsb)"));
    }
    if !archive.has(main) || main.starts_with("word/") || main.starts_with("ppt/") {
        return Err(WorkbookError::OtherKind("a zip archive or a document, and no workbook"));
    }
    let links = links(archive, main, &mut allowance)?;
    let by_id: HashMap<&str, &Link> = links.iter().map(|link| (link.id.as_str(), link)).collect();
    let (mut shared, mut sheets) = (Shared::default(), Vec::new());
    archive.visit(main, &mut |node| {
        match node {
            Node::Open("workbookPr", tag) if tag.is_set("date1904") => shared.epoch = Epoch::Of1904,
            Node::Open("calcPr", tag) => shared.awaits_calculation = tag.is_set("fullCalcOnLoad"),
            Node::Open("sheet", tag) => {
                allowance.spend(100)?;
                let name = unescape(&tag.get("name").unwrap_or_default());
                let is_hidden = tag.get("state").is_some_and(|state| state != "visible");
                let link = tag.get("id").and_then(|id| by_id.get(&*id));
                let sheet = Worksheet { name, is_hidden, ..Worksheet::default() };
                sheets.extend(link.filter(|link| link.kind == "worksheet").map(|link| (sheet, &link.part)));
            }
            _ => {}
        }
        Ok(())
    })?;
    let part_of = |kind: &str| links.iter().find(|link| link.kind == kind).map(|link| &link.part);
    if let Some(part) = part_of("sharedStrings").filter(|part| archive.has(part)) {
        shared.texts = texts(archive, part, &mut allowance)?;
    }
    if let Some(part) = part_of("styles") {
        shared.looks = looks(archive, part, &mut allowance)?;
    }
    for (sheet, part) in sheets.iter_mut().filter(|(sheet, _)| is_wanted(&sheet.name)) {
        let mut reader = SheetReader { shared: &shared, sheet, next: (0, 0), cell: OpenCell::default() };
        archive.visit(part, &mut |node| allowance.spend(reader.visit(node)?))?;
    }
    Ok(sheets.into_iter().map(|own| own.0).collect())
}

fn links(archive: &mut Archive, from: &str, allowance: &mut Allowance) -> Result<Vec<Link>> {
    let (folder, name) = from.split_at(from.rfind('/').map_or(0, |slash| slash + 1));
    let mut links = Vec::new();
    archive.visit(&format!("{folder}_rels/{name}.rels"), &mut |node| {
        let Node::Open("Relationship", tag) = node else { return Ok(()) };
        let [id, kind, target] = ["Id", "Type", "Target"].map(|name| tag.get(name).unwrap_or_default());
        let part = target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), String::from);
        links.push(Link { id: id.into(), kind: kind.rsplit('/').next().unwrap_or_default().into(), part });
        allowance.spend(100)
    })?;
    Ok(links)
}

/// Gathers a value, or the runs of a text without their phonetic guides.
#[derive(Default)]
struct Gathered {
    text: String,
    is_inside: bool,
    is_phonetic: bool,
}

impl Gathered {
    fn visit(&mut self, node: Node) {
        match node {
            Node::Open("t" | "v", _) => self.is_inside = true,
            Node::Close("t" | "v") => self.is_inside = false,
            Node::Open("rPh", _) => self.is_phonetic = true,
            Node::Close("rPh") => self.is_phonetic = false,
            Node::Text(text) if self.is_inside && !self.is_phonetic => self.text += text,
            _ => {}
        }
    }
}

/// `_x000D_` stands for the character with that code.
fn unescape(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("_x") {
        let code = after.get(..5).and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
        plain += before;
        rest = match code.and_then(char::from_u32) {
            Some(character) => {
                plain.push(character);
                &after[5..]
            }
            None => {
                plain += "_x";
                after
            }
        };
    }
    plain + rest
}

fn texts(archive: &mut Archive, part: &str, allowance: &mut Allowance) -> Result<Vec<Rc<str>>> {
    let (mut texts, mut gathered) = (Vec::new(), Gathered::default());
    archive.visit(part, &mut |node| {
        gathered.visit(node);
        if let Node::Close("si") = node {
            texts.push(unescape(&std::mem::take(&mut gathered.text)).into());
            allowance.spend(1)?;
        }
        Ok(())
    })?;
    Ok(texts)
}

fn looks(archive: &mut Archive, part: &str, allowance: &mut Allowance) -> Result<Vec<Look>> {
    let (mut own, mut looks, mut list) = (HashMap::new(), Vec::new(), String::new());
    archive.visit(part, &mut |node| {
        let Node::Open(name, tag) = node else { return Ok(()) };
        let id = tag.count("numFmtId").unwrap_or(0);
        match (name, list.as_str()) {
            ("numFmts" | "cellXfs" | "cellStyleXfs" | "dxfs", _) => list = name.into(),
            ("numFmt", "numFmts") => drop(own.insert(id, Look::of_code(&tag.get("formatCode").unwrap_or_default()))),
            ("xf", "cellXfs") => looks.push(own.get(&id).cloned().unwrap_or(Look::built_in(id))),
            _ => return Ok(()),
        }
        allowance.spend(1)
    })?;
    Ok(looks)
}

/// The row and the column of an address such as `C7`.
fn place(address: &str) -> Result<(u32, u32)> {
    let (letters, digits) = address.split_at(address.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(0));
    let append = |column: u32, letter: u8| 26 * column + u32::from(letter.to_ascii_uppercase() - b'A') + 1;
    let column = (1..=3).contains(&letters.len()).then(|| letters.bytes().fold(0, append) - 1);
    let row = digits.parse().ok().and_then(|row: u32| row.checked_sub(1));
    row.zip(column).ok_or_else(|| WorkbookError::damaged(format!("{address} is no cell's address")))
}

#[derive(Default)]
struct OpenCell {
    kind: String,
    style: usize,
    has_formula: bool,
    has_value: bool,
    content: Gathered,
}

struct SheetReader<'a> {
    shared: &'a Shared,
    sheet: &'a mut Worksheet,
    /// The place of a cell that states none.
    next: (u32, u32),
    cell: OpenCell,
}

impl SheetReader<'_> {
    /// Returns how many cells or ranges it has added.
    fn visit(&mut self, node: Node) -> Result<u64> {
        self.cell.content.visit(node);
        match node {
            Node::Open("row", tag) => {
                self.next = (tag.count("r").map_or(self.next.0, |row| row.saturating_sub(1)), 0);
                if tag.is_set("hidden") {
                    self.sheet.hidden_rows.push(self.next.0..=self.next.0);
                    return Ok(1);
                }
            }
            Node::Close("row") => self.next.0 = self.next.0.saturating_add(1),
            Node::Open("col", tag) if tag.is_set("hidden") => {
                let [first, last] = ["min", "max"].map(|end| tag.count(end).unwrap_or(1).saturating_sub(1));
                self.sheet.hidden_columns.push(first..=last);
                return Ok(1);
            }
            Node::Open("mergeCell", tag) => {
                let range = tag.get("ref").unwrap_or_default();
                let (first, last) = range.split_once(':').unwrap_or((&range, &range));
                let (first, last) = (place(first)?, place(last)?);
                self.sheet.merges.push(Merge { rows: first.0..=last.0, columns: first.1..=last.1 });
                return Ok(1);
            }
            Node::Open("c", tag) => self.open(tag)?,
            Node::Open("f", _) => self.cell.has_formula = true,
            // Some programs write a value beside an inline text, and the text counts.
            Node::Open("is", _) => (self.cell.has_value, self.cell.content) = (true, Gathered::default()),
            Node::Open("v", _) if self.cell.has_value => self.cell.content.is_inside = false,
            Node::Open("v", _) => self.cell.has_value = true,
            Node::Close("c") => {
                let (place, stored) = (self.next, self.stored()?);
                self.next.1 += 1;
                return Ok(stored.map(|stored| self.sheet.add(place, stored)).is_some().into());
            }
            _ => {}
        }
        Ok(0)
    }

    fn open(&mut self, tag: Tag) -> Result<()> {
        self.next = tag.get("r").map_or(Ok(self.next), |address| place(&address))?;
        if self.next.0 >= MOST_ROWS || self.next.1 >= MOST_COLUMNS {
            return Err(WorkbookError::damaged("a cell lies outside its sheet"));
        }
        let (kind, style) = (tag.get("t").unwrap_or_default().into(), tag.count("s").unwrap_or(0) as usize);
        self.cell = OpenCell { kind, style, ..OpenCell::default() };
        Ok(())
    }

    fn stored(&self) -> Result<Option<Stored>> {
        let OpenCell { kind, style, has_formula, has_value, content } = &self.cell;
        let (text, shared) = (content.text.trim(), self.shared);
        let broken = || WorkbookError::damaged(format!("cell {} cannot be read", address(self.next.0, self.next.1)));
        Ok(Some(match kind.as_str() {
            "str" | "inlineStr" if *has_value => Stored::Text(unescape(&content.text).into()),
            _ if *has_formula && (text.is_empty() || (text == "0" && shared.awaits_calculation)) => {
                Stored::Uncalculated
            }
            _ if text.is_empty() => return Ok(None),
            "s" => {
                Stored::Text(text.parse().ok().and_then(|at: usize| shared.texts.get(at)).ok_or_else(broken)?.clone())
            }
            "b" => Stored::flag(text == "1" || text.eq_ignore_ascii_case("true")),
            "e" => Stored::Error(text.into()),
            "d" => look::iso_date(text),
            _ => match text.parse() {
                Ok(number) => shared.looks.get(*style).unwrap_or(&Look::Plain).apply(number, shared.epoch),
                Err(_) => Stored::Text(text.into()),
            },
        }))
    }
}
