//! The architecture page's table of layers is what the imports really do.

use std::path::{Path, PathBuf};

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(
            Some(path).filter(|path| path.extension().is_some_and(|e| e == "rs") && !path.ends_with("tests.rs")),
        ),
    }
}

#[test]
fn imports_go_one_way() {
    let page = include_str!("../../docs/architecture.md");
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `")?.split('|').next());
    let layers: Vec<Vec<&str>> =
        rows.take(9).map(|row| row.split(['`', ' ']).filter(|name| !name.is_empty()).collect()).collect();
    let layer = |module: &str| {
        layers.iter().position(|layer| layer.contains(&module)).unwrap_or_else(|| panic!("{module} is not on the page"))
    };
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for path in sources(root.clone()) {
        let own =
            Path::new(path.strip_prefix(&root).unwrap().iter().next().unwrap()).file_stem().unwrap().to_str().unwrap();
        let text = std::fs::read_to_string(&path).unwrap();
        for rest in text.split("crate::").skip(1).filter(|_| !["lib", "main", "testing"].contains(&own)) {
            let used = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
            assert!(used == own || layer(used) < layer(own) || layer(used) == 0, "{} imports {used}", path.display());
        }
    }
}
