//! The one-line commands: slips of units, R_ext as it is built, and ranges that are for the full-scale current.

use serde_json::json;

use crate::run::*;

#[test]
fn a_value_that_looks_like_base_units_is_pointed_out() {
    let cases = [
        ("thermal MBI5039GP --current 0.06 --vds 2 --ambient 50", "--current 0.06 was read as 0.06 mA. For 60 mA"),
        ("thermal MBI5039GP --current 20 --vds 2 --ambient 50 --duty 0.5", "--duty 0.5 was read as 0.5 %. For 50 %"),
        ("thermal MBI5039GP --current 20 --vds 2 --ambient 50 --idd 0.009", "--idd 0.009 was read as 0.009 mA"),
        ("thermal MBI5039GP --current 60uA --vds 2 --ambient 50", "far under"),
        ("rext BL8589 --current 0.02", "--current 0.02 was read as 0.02 mA. For 20 mA"),
        ("rext BL8589 --current 20uA", "far under"),
        ("current BL8589 --rext 931k", "far under"),
        ("gain PCA9955B --rext 2k --current 0.1125", "For 112.5 mA"),
    ];
    for (arguments, words) in cases {
        says(&json(arguments, 0)["warnings"], words);
        says(run(arguments, b"").text, words);
    }
    let sound = [
        "thermal MBI5039GP --current 0.02A --vds 2 --ambient 50 --duty 0.5%",
        "thermal MBI5039GP --current 20 --vds 2 --ambient 50 --duty 1/8",
        "rext BL8589 --current 20",
        "gain TLC5940 --rext 6k19 --current 0.5",
        "decode MBI5039 0x716B",
        "decode MBI5039 29035",
    ];
    for arguments in sound {
        assert_eq!(json(arguments, 0)["warnings"], json!([]), "{arguments}");
    }
}

#[test]
fn what_was_understood_is_echoed() {
    let arguments = "thermal MBI5039GP --current 0.06 --vds 2 --ambient 50 --duty 0.5";
    assert_eq!(json(arguments, 0)["inputs"], json!({"amps": 6e-5, "vds": 2.0, "duty": 0.005, "ambient_c": 50.0}));
    says(run(arguments, b"").text, "at V_DS 2 V, duty 0.5 %, V_DD 5 V, ambient 50 °C");
    says(run("decode MBI5039 7160", b"").text, "7160 was read as decimal, which is 0x1BF8");
    says(run("decode MBI5039 7160 --json", b"").text, "write 0x7160");
}

#[test]
fn rext_as_it_is_built() {
    // 14.03 V over 701.5 Ω and over 701.587 Ω.
    near(&json("current MBI5039 --rext 619+82.5", 0)["amps"], 0.02, 1e-9);
    near(&json("current MBI5039 --rext 715||37k4", 0)["amps"], 0.0199975, 1e-7);
    assert_eq!(
        json("gain MBI5039 --rext 619+82.5 --current 30", 0)["code"],
        json("gain MBI5039 --rext 701.5 --current 30", 0)["code"]
    );
    // 49.2 V over 1.8 kΩ and 6.8 kΩ. The limits of 27.7 and 33.8 mA at 1.6 kΩ go to 1818 + 6000 Ω and to 1782 Ω.
    let trimmed = json("current TLC5947 --rext 1k8+0..5k", 0);
    near(&trimmed["trimmer"]["max_amps"], 0.027333, 1e-6);
    near(&trimmed["trimmer"]["min_amps"], 0.007235, 1e-6);
    near(&trimmed["min_amps"], 0.005669, 1e-6);
    near(&trimmed["max_amps"], 0.030348, 1e-6);
    // 33.8 mA × 1.6 kΩ / 4085 Ω.
    near(&json("current TLC5947 --rext 4.3K(5%)", 0)["max_amps"], 0.013239, 1e-6);
    assert_eq!(check(&json("current TLC5947 --rext 0..5k", 1), "current-range")["status"], "fail");
}

#[test]
fn a_resistor_and_a_trimmer_for_a_range() {
    // 20 mA needs 2460 Ω, and 5 mA needs 7410 Ω more than the 2430 Ω under that.
    let sized = json("rext TLC5947 --current 5..20mA", 0);
    assert_eq!(sized["rext"], "2.43 kΩ + 0..10 kΩ");
    assert_eq!([&sized["best"]["ohms"], &sized["trimmer"]["ohms"]], [2430.0, 10000.0]);
    near(&sized["trimmer"]["min_amps"], 0.003958, 1e-6);
    near(&sized["trimmer"]["max_amps"], 0.020247, 1e-6);
    // 10 mA needs 2490 Ω more: 2 kΩ is short, and 5 kΩ reaches it even at −20 %.
    assert_eq!(json("rext TLC5947 --current 0.01..0.02A", 0)["trimmer"]["ohms"], 5000.0);
    json("rext TLC5947 --current 5..60", 1);
    for bad in ["20..5", "5..", "1..2..3", "5..20V"] {
        assert_eq!(run(&format!("rext TLC5947 --current {bad}"), b"").status, 2, "{bad}");
    }
}

#[test]
fn dot_correction_may_go_under_the_least_full_scale_current() {
    // 39.06 V / 6.19 kΩ is 6.31 mA, and 30/63 of it is 3.005 mA.
    let dimmed = json("gain TLC5940 --rext 6k19 --current 3mA", 0);
    assert_eq!([&dimmed["code"], &check(&dimmed, "current-range")["status"]], [&json!(30), &json!("pass")]);
    // The full scale is 5 mA at 7812 Ω.
    let sized = json("rext TLC5940 --current 3mA", 0);
    let solved = solve(&design(json!({"part": "TLC5940", "current": "3 mA"}), json!({})), 0);
    for (ohms, amps) in [(&sized["best"]["ohms"], &sized["best"]["amps"]), (&solved["rext_ohms"], &solved["amps"])] {
        assert!(number(ohms) <= 7812.0, "{ohms}");
        near(amps, 0.003, 3e-5);
    }
    // No code mends a full scale of 3 mA, or one of 195 mA.
    json("current TLC5940 --rext 13k", 1);
    json("gain TLC5940 --rext 200 --current 60", 1);
}
