//! Damaged and outsized input gets diagnostics, never a panic.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{CLASSES, TANK, folder_with, qra, study, text};

const PIECES: [&str; 28] = [
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "\"",
    "\n",
    "=",
    ",",
    ".",
    "/",
    "^",
    "-",
    "#",
    "\\",
    "ö",
    "\u{a0}",
    " in ",
    " source ",
    "1e999",
    "0",
    "pump",
    " none ",
    "uniform(0, 1)",
    "distance",
    " m ",
    ";",
];

fn damaged(original: &str, random: &mut ChaCha8Rng) -> String {
    let mut letters: Vec<char> = original.chars().collect();
    for _ in 0..random.random_range(1..4) {
        let at = random.random_range(0..letters.len());
        let end = (at + random.random_range(0..6)).min(letters.len());
        letters.splice(at..end, PIECES.choose(random).unwrap().chars());
    }
    letters.into_iter().collect()
}

#[test]
fn a_damaged_study_or_table_gives_a_plan_or_an_error_that_can_be_shown() {
    let mut random = ChaCha8Rng::seed_from_u64(7);
    for round in 0..1500 {
        let (name, original) = if round % 3 == 0 { ("ips_classes.csv", CLASSES) } else { ("study.qra", TANK) };
        let content = damaged(original, &mut random);
        let compiled = study(TANK).with(name, content.clone()).compile();
        assert_ne!(compiled.plan.is_some(), compiled.diagnostics.iter().any(|d| d.is_error()), "{content}");
        for diagnostic in &compiled.diagnostics {
            assert!(format!("{:?}", diagnostic.to_report(&compiled.sources)).contains(diagnostic.code));
        }
    }
}

#[test]
fn outsized_studies_are_refused() {
    let chain: String = (0..5000).map(|i| format!("let a{i} = a{} + 1\n", i + 1)).collect();
    let doubling: String = (0..60).map(|i| format!("let a{} = [a{i}, a{i}]\n", i + 1)).collect();
    for body in [
        format!("let a = {}1{}", "(".repeat(50_000), ")".repeat(50_000)),
        format!("let a = 1{}", " + 1".repeat(50_000)),
        format!("let a = {}1", "-".repeat(50_000)),
        "a {\n".repeat(50_000) + &"}".repeat(50_000),
        format!("{chain}let a5000 = 1"),
        format!("let a0 = 1\n{doubling}"),
    ] {
        let output = qra(folder_with(&format!("qra 1\n{body}")).path(), &["check", "study.qra"]);
        assert_eq!(output.status.code(), Some(1));
        assert!(text(&output.stderr).contains("qra::limit"), "{}", &body[..20]);
    }
}
