//! The PDF, read back with poppler's `pdftotext`.

use std::path::Path;
use std::process::Command;

use crate::support::{TANK, folder_with, qra, skip, text};

/// The words of a report, with single spaces between them.
fn words(folder: &Path, more: &[&str]) -> Option<String> {
    let built = qra(folder, &[&["build", "study.qra"], more].concat());
    assert!(built.status.success(), "{}", text(&built.stderr));
    let Ok(read) = Command::new("pdftotext").current_dir(folder).args(["-raw", "study.pdf", "-"]).output() else {
        skip("`pdftotext` is not installed");
        return None;
    };
    Some(text(&read.stdout).split_whitespace().collect::<Vec<_>>().join(" "))
}

#[test]
fn the_report_has_every_part() {
    let folder = folder_with(&TANK.replace("homes.night]", "school.indoors]"));
    let Some(words) = words(folder.path(), &[]) else { return };
    for part in [
        "Verdict: Not tolerable",
        "5.6 × 10⁻⁶ per year, at Main gate",
        "The wind rose",
        "North of the origin (m)",
        "Upper limit",
        "The two agree",
        "Ranking of the scenarios",
        "Pump isolated in 2 min",
        "held at its limit; 160 % was asked for",
        "Bevi, pressure vessels",
        "Default Purple Book, table 5.3",
    ] {
        assert!(words.contains(part), "no `{part}` in {words}");
    }
}

#[test]
fn a_label_is_printed_as_typed() {
    let label = r#"#x $a$ *b* <c> \ "q" {{ d }} ] // &amp;"#;
    let quoted = format!("\"{}\"", label.replace('"', "\\\""));
    let study = ["\"School\"", "\"Ammonia tank, textbook plume\"", "\"Purple Book\""]
        .iter()
        .fold(TANK.to_owned(), |study, old| study.replace(old, &quoted));
    let folder = folder_with(&study.replace("\"Homes\"", "\"<a> & $b$\""));
    let Some(words) = words(folder.path(), &["--nominal"]) else { return };
    assert!(words.matches(label).count() >= 4, "{words}");
    assert!(
        std::fs::read_to_string(folder.path().join("study.out/figures/individual_risk.svg"))
            .unwrap()
            .contains("&lt;a&gt; &amp; $b$")
    );
}

#[test]
fn a_study_with_little_in_it_still_reads_true() {
    let harmless = "qra 1\nloc a {\n at = (0 m, 0 m)\n frequency = 0 /yr\n lethality = 0\n}\n";
    let people = "population p {\n at = (9 m, 0 m)\n day = 0\n night = 0\n}\ncriteria { preset = uk }
                  variant v { p.day = 1 }\nanalysis s {\n method = one_at_a_time\n vary = [p.day]\n}";
    for (study, sentence) in [
        ("qra 1\nlet x = 1\nmeasure m = x\nvariant v { x = 2 }".to_owned(), "there is no risk to judge"),
        (harmless.to_owned(), "Individual risk is not judged"),
        (format!("{harmless}{people}"), "so the chart has no curve"),
    ] {
        let Some(words) = words(folder_with(&study).path(), &[]) else { return };
        assert!(words.contains(sentence), "{words}");
    }
}

#[test]
fn a_real_typst_cli_sets_the_same_report() {
    if Command::new("typst").arg("--version").output().is_err() {
        return skip("`typst` is not installed");
    }
    let folder = folder_with(TANK);
    assert_eq!(words(folder.path(), &["--typst", "typst"]), words(folder.path(), &[]));
}
