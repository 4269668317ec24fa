use super::CheckId;

#[test]
fn the_docs_list_every_check_as_it_is_declared() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/checks.md");
    let page = std::fs::read_to_string(path).unwrap();
    let mut wanted = page[..page.find("| Id |").unwrap()].to_owned();
    wanted += "| Id | Check | Fails when | Warns when |\n|---|---|---|---|\n";
    for id in CheckId::ALL {
        wanted += &format!("| `{}` | {} | {} | {} |\n", id.key(), id.title(), id.fails_when(), id.warns_when());
    }
    if std::env::var_os("LEDSINK_UPDATE").is_some() {
        return std::fs::write(path, wanted).unwrap();
    }
    assert!(page == wanted, "docs/checks.md is out of date; run: LEDSINK_UPDATE=1 cargo test docs");
}

#[test]
fn no_two_checks_share_an_id_or_a_title() {
    for (index, id) in CheckId::ALL.iter().enumerate() {
        assert!(
            CheckId::ALL[..index].iter().all(|other| other.key() != id.key() && other.title() != id.title()),
            "{id:?}"
        );
    }
}
