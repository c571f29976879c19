//! The .xls of Excel 97 to 2003: BIFF8 in a compound file, as in Microsoft's [MS-XLS].

use std::collections::HashMap;
use std::io::{Cursor, Read};
use std::rc::Rc;

use super::biff::BiffRecord;
use super::error::{MOST_BYTES, WorkbookError};
use super::look::{Epoch, Look};
use super::worksheet::{Allowance, MOST_COLUMNS, Merge, Stored, Worksheet};

type Result<T> = std::result::Result<T, WorkbookError>;

const FORMULA: u16 = 0x0006;
const EOF: u16 = 0x000a;
const DATE_1904: u16 = 0x0022;
const FILE_PASS: u16 = 0x002f;
const COL_INFO: u16 = 0x007d;
const BOUND_SHEET: u16 = 0x0085;
const MUL_RK: u16 = 0x00bd;
const R_STRING: u16 = 0x00d6;
const XF: u16 = 0x00e0;
const MERGE_CELLS: u16 = 0x00e5;
const SST: u16 = 0x00fc;
const LABEL_SST: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const BOOL_ERR: u16 = 0x0205;
const STRING: u16 = 0x0207;
const ROW: u16 = 0x0208;
const RK: u16 = 0x027e;
const FORMAT: u16 = 0x041e;
const BOF: u16 = 0x0809;

const TOO_OLD: WorkbookError = WorkbookError::OtherKind("a workbook of Excel 95 or earlier");

/// What the records before the first sheet say.
#[derive(Default)]
struct Globals {
    texts: Vec<Rc<str>>,
    /// For each style.
    looks: Vec<Look>,
    epoch: Epoch,
    /// With where each starts in the stream.
    sheets: Vec<(usize, Worksheet)>,
}

/// Some scripts store an empty text for every formula. A formula that truly gives one spells it out, or has calculated
/// neighbours.
#[derive(Default)]
struct EmptyFormulas {
    /// The sheet, the row and the column of each.
    places: Vec<(usize, (u32, u32))>,
    are_calculated: bool,
}

pub fn read(bytes: &[u8], is_wanted: &dyn Fn(&str) -> bool) -> Result<Vec<Worksheet>> {
    let stream = workbook_stream(bytes)?;
    let (mut allowance, mut empty) = (Allowance::new(), EmptyFormulas::default());
    let mut globals = globals(&stream, &mut allowance)?;
    let (starts, mut sheets): (Vec<_>, Vec<_>) = std::mem::take(&mut globals.sheets).into_iter().unzip();
    for (index, sheet) in sheets.iter_mut().enumerate().filter(|(_, sheet)| is_wanted(&sheet.name)) {
        let records = stream.get(starts[index]..).unwrap_or_default();
        read_sheet(records, &globals, (index, sheet), &mut empty, &mut allowance)?;
    }
    for &(index, place) in empty.places.iter().filter(|_| !empty.are_calculated) {
        sheets[index].add(place, Stored::Uncalculated);
    }
    Ok(sheets)
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes))?;
    if !file.is_stream("Workbook") {
        return Err(match ["EncryptedPackage", "Book"].map(|name| file.is_stream(name)) {
            [true, _] => WorkbookError::Encrypted,
            [_, true] => TOO_OLD,
            _ => WorkbookError::OtherKind("a document, and no workbook"),
        });
    }
    let mut stream = Vec::new();
    file.open_stream("Workbook")?.take(MOST_BYTES).read_to_end(&mut stream)?;
    Ok(stream)
}

fn globals(mut stream: &[u8], allowance: &mut Allowance) -> Result<Globals> {
    let (mut globals, mut own_looks) = (Globals::default(), HashMap::new());
    loop {
        let mut record = BiffRecord::take(&mut stream)?;
        allowance.spend(1)?;
        match record.kind {
            BOF if !record.data.starts_with(&[0, 6]) => return Err(TOO_OLD),
            FILE_PASS => return Err(WorkbookError::Encrypted),
            DATE_1904 if record.data.starts_with(&[1]) => globals.epoch = Epoch::Of1904,
            FORMAT => drop(own_looks.insert(record.short()?, Look::of_code(&record.text().unwrap_or_default()))),
            XF => {
                let (_font, id) = (record.short()?, record.short()?);
                globals.looks.push(own_looks.get(&id).cloned().unwrap_or(Look::built_in(id)));
            }
            BOUND_SHEET => {
                allowance.spend(100)?;
                let (start, [state, kind, length]) = (record.long()?, record.bytes()?);
                let name = record.text_of(length.into())?;
                let sheet = Worksheet { name, is_hidden: state & 3 != 0, ..Worksheet::default() };
                globals.sheets.extend((kind == 0).then_some((start as usize, sheet)));
            }
            SST => {
                let (_uses, count) = (record.long()?, record.long()?);
                while globals.texts.len() < count as usize && !record.is_read() {
                    allowance.spend(1)?;
                    globals.texts.push(record.text()?.into());
                }
            }
            EOF => return Ok(globals),
            _ => {}
        }
    }
}

fn read_sheet(
    mut stream: &[u8],
    globals: &Globals,
    (index, sheet): (usize, &mut Worksheet),
    empty: &mut EmptyFormulas,
    allowance: &mut Allowance,
) -> Result<()> {
    if BiffRecord::take(&mut stream)?.kind != BOF {
        return Err(WorkbookError::damaged("a sheet is not where it should be"));
    }
    // A chart lies within its sheet, between a BOF and an EOF of its own. A formula's text follows it in a record.
    let (mut charts, mut awaiting_text) = (0, None);
    loop {
        let mut record = BiffRecord::take(&mut stream)?;
        allowance.spend(1)?;
        match record.kind {
            BOF => charts += 1,
            EOF if charts == 0 => return Ok(()),
            EOF => charts -= 1,
            _ if charts > 0 => {}
            ROW => {
                let (row, [.., flags]) = (record.short()?, record.bytes::<11>()?);
                sheet.hidden_rows.extend((flags & 0x20 != 0).then_some(row..=row));
            }
            COL_INFO => {
                let (columns, [.., flags]) = (record.short()?..=record.short()?, record.bytes::<5>()?);
                sheet.hidden_columns.extend((flags & 1 != 0).then_some(columns));
            }
            MERGE_CELLS => {
                for _ in 0..record.short()? {
                    allowance.spend(1)?;
                    let rows = record.short()?..=record.short()?;
                    sheet.merges.push(Merge { rows, columns: record.short()?..=record.short()? });
                }
            }
            MUL_RK => {
                let (row, first) = place(&mut record)?;
                for column in (first..MOST_COLUMNS).take(record.data.len() / 6) {
                    allowance.spend(1)?;
                    let style = record.short()?;
                    sheet.add((row, column), globals.number(record.packed_number()?, style));
                }
            }
            STRING if let Some(place) = awaiting_text.take() => sheet.add(place, Stored::Text(record.text()?.into())),
            FORMULA => {
                let (place, style) = (place(&mut record)?, record.short()?);
                let result: [u8; 8] = record.bytes()?;
                match result {
                    [0, .., 0xff, 0xff] => awaiting_text = Some(place),
                    [1, _, flag, .., 0xff, 0xff] => sheet.add(place, Stored::flag(flag != 0)),
                    [2, _, code, .., 0xff, 0xff] => sheet.add(place, error(code)),
                    [.., 0xff, 0xff] => empty.places.push((index, place)),
                    _ => sheet.add(place, globals.number(f64::from_le_bytes(result), style)),
                }
                let spells_it_out = record.data.windows(3).any(|token| matches!(token, [0x17, 0, 0 | 1]));
                empty.are_calculated |= spells_it_out || !matches!(result, [3, .., 0xff, 0xff]);
            }
            NUMBER | RK | LABEL | R_STRING | LABEL_SST | BOOL_ERR => {
                let place = place(&mut record)?;
                sheet.add(place, globals.constant(&mut record)?);
            }
            _ => {}
        }
    }
}

fn place(record: &mut BiffRecord) -> Result<(u32, u32)> {
    Some((record.short()?, record.short()?))
        .filter(|place| place.1 < MOST_COLUMNS)
        .ok_or_else(|| WorkbookError::damaged("a cell lies outside its sheet"))
}

fn error(code: u8) -> Stored {
    let name = match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        0x2a => "#N/A",
        _ => "#VALUE!",
    };
    Stored::Error(name.into())
}

impl Globals {
    fn number(&self, number: f64, style: u32) -> Stored {
        self.looks.get(style as usize).unwrap_or(&Look::Plain).apply(number, self.epoch)
    }

    /// Of a record whose place has been read.
    fn constant(&self, record: &mut BiffRecord) -> Result<Stored> {
        let style = record.short()?;
        Ok(match record.kind {
            NUMBER => self.number(f64::from_le_bytes(record.bytes()?), style),
            RK => self.number(record.packed_number()?, style),
            LABEL_SST => {
                let text = self.texts.get(record.long()? as usize);
                Stored::Text(text.ok_or_else(|| WorkbookError::damaged("a cell's text is missing"))?.clone())
            }
            BOOL_ERR => match record.bytes()? {
                [flag, 0] => Stored::flag(flag != 0),
                [code, _] => error(code),
            },
            _ => Stored::Text(record.text()?.into()),
        })
    }
}
