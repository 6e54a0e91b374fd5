//! Files that are committed but made from the code. `make header` writes them anew.

use std::fs;
use std::path::Path;

use fuzzyshop::Parameter;

fn assert_fresh(path: &str, fresh: &str) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("FUZZYSHOP_REGENERATE").is_some() {
        fs::write(&file, fresh).unwrap();
    }
    assert!(
        fs::read_to_string(file).unwrap().replace("\r\n", "\n") == fresh,
        "{path} is stale: run `make header`"
    );
}

#[test]
fn the_header_is_fresh() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/ffi/mod.rs"))
        .generate()
        .unwrap();
    let mut header = Vec::new();
    bindings.write(&mut header);
    assert_fresh("include/fuzzyshop.h", &String::from_utf8(header).unwrap());
}

#[test]
fn the_page_of_parameters_is_fresh() {
    let mut page = String::from(
        "# Parameters\n\n\
         Set them with `fzs_solver_set_number` or `fzs_solver_set_text`, `Solver::set_number`, a MATLAB\n\
         name-value pair, or `--set NAME=VALUE`. An unknown name or a value out of range is an error.\n\
         The text `none` removes a limit or the target. `make header` writes this page from the library's table.\n\n\
         | Name | Default | Takes | Meaning |\n|---|---|---|---|\n",
    );
    for parameter in Parameter::all().iter().filter(|parameter| parameter.name() != "fault") {
        let (name, default) = (parameter.name(), parameter.default_text());
        page += &format!(
            "| `{name}` | {default} | {} | {} |\n",
            parameter.accepts(),
            parameter.description()
        );
    }
    assert_fresh("docs/parameters.md", &page);
}
