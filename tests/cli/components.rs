//! The exports, in the real programs that open them. `cargo test -- --ignored` runs these.

use crate::formats::{COMMANDS, folder};

/// Uses the page as a person would, and writes what it sees into the title.
const DRIVER: &str = r##"<script type="module">
const text = (selector) => Array.from(document.querySelectorAll(selector), (each) => each.textContent).join(" ");
const state = () => ["output", ".stack div", ".tape .lit", ".cells .lit", ".node.lit", ".node:not(.unborn)"].map(text).join(" / ");
const seen = [state()];
for (let step = 0; step < 5; step++) document.querySelector(".player").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
seen.push(state());
document.querySelector("[name=back]").click();
seen.push(text("output"));
Object.assign(document.querySelector(".player input"), { value: 99 }).dispatchEvent(new Event("input"));
seen.push(text(".action"));
document.querySelector(".matrix td[data-why]:has(div)").click();
await Promise.resolve();
seen.push(text(".why h2"));
document.title = seen.join(" ## ");
</script></body>"##;

/// Steps through a bottom-up trace. What is lit but out of sight is left out.
const BOTTOM_UP_DRIVER: &str = r##"<script type="module">
const isInSight = (each) => {
  const [own, box] = [each, each.closest(".scroll, .frame, .stack, .tape")].map((part) => part.getBoundingClientRect());
  const [x, y] = [own.left + own.width / 2, own.top + own.height / 2];
  return x > box.left && x < Math.min(box.right, 1280) && y > box.top && y < Math.min(box.bottom, 800);
};
const text = (selector) => Array.from(document.querySelectorAll(selector)).filter(isInSight).map((each) => each.textContent).join(",");
const parts = [".stack .lit", ".tape .lit", ".machine [data-state].lit text:first-of-type", ".cells .lit", ".node:not(.unborn) text"];
const seen = [];
// An error stands above the player.
document.querySelector(".player").scrollIntoView();
for (const row of document.querySelectorAll(".trace tbody tr")) {
  row.click();
  seen.push(parts.map(text).join(" / "));
}
document.title = seen.join(" ## ");
</script></body>"##;

/// The title of a command's page, once `driver` has run in it.
fn title_after(driver: &str, command: &[&str]) -> String {
    let folder = folder();
    folder.write(
        "page.html",
        &folder
            .run(&[command, &["--format", "html"]].concat())
            .stdout
            .replace("</body>", driver),
    );
    let (profile, url) = (
        format!("--user-data-dir={}", folder.path("profile").display()),
        format!("file://{}", folder.path("page.html").display()),
    );
    let flags = "--headless --disable-gpu --disable-background-networking --disable-component-update --no-first-run --enable-logging=stderr --window-size=1280,800 --dump-dom";
    // Chromium refuses to run as root with its sandbox on.
    let as_root = (folder.tool("id", &["-u"], "").stdout.trim() == "0").then_some("--no-sandbox");
    let output = folder.tool(
        "chromium",
        &flags
            .split(' ')
            .chain(as_root)
            .chain([&*profile, &*url])
            .collect::<Vec<_>>(),
        "",
    );
    assert!(!output.stderr.contains(":CONSOLE"), "{}", output.stderr);
    output
        .stdout
        .split(['<', '>'])
        .skip_while(|&part| part != "title")
        .nth(1)
        .unwrap()
        .to_owned()
}

#[test]
#[ignore = "needs chromium"]
fn the_page_plays_its_trace_and_explains_a_cell() {
    let open = |command: &[&str]| title_after(DRIVER, command);
    let seen = [
        "Step 1 of 13 / E $ / id / E → T E' / E / E T E'",
        "Step 6 of 13 / E' $ / + / E' → + T E' / E' / E T F id T' ε E' + T E'",
        "Step 5 of 13",
        "accept",
        "M[E, (] holds E → T E'",
    ];
    assert_eq!(open(&["expr", "a+b"]), seen.join(" ## "));
    assert!(open(&["g.bnf", "</script><img src=x onerror=alert(1)>"]).contains("## accept ##"));
}

#[test]
#[ignore = "needs chromium"]
fn the_page_lights_stack_state_cell_and_forest_together() {
    let steps = |command: &[&str]| -> Vec<String> {
        let title = title_after(BOTTOM_UP_DRIVER, command);
        title.split(" ## ").map(str::to_owned).collect()
    };
    // Figure 4.38 of the Dragon Book.
    let accepted = steps(&["lr", "expr-left", "id * id + id"]);
    assert_eq!(accepted.len(), 14);
    assert_eq!(accepted[0], "0 / id / I0 / s5 / id");
    assert_eq!(
        accepted[6],
        "T 2,* 7,F 10 / + / I10 / 2,r3 / T,T,F,id,*,F,id"
    );
    assert!(accepted[13].starts_with("E 1 / $ / I1 / acc / E,E,T,"));
    assert_eq!(
        steps(&["parse", "expr-left", "id * id + id", "--with", "slr"]),
        accepted
    );

    let rejected = steps(&["lr", "expr-left", "id + )", "--with", "lr1"]);
    assert_eq!(rejected.last().unwrap(), "+ 6 / ) / I6 /  / E,T,F,id,+");
    let stateless = steps(&["parse", "expr-left", "id * id", "--with", "shift-reduce"]);
    assert_eq!(stateless[6], "T,*,F / $ /  /  / T,T,F,id,*,F,id");
    let awkward = steps(&["lr", "g.bnf", "</script><img src=x onerror=alert(1)>"]);
    assert!(awkward.last().unwrap().contains("/ acc /"), "{awkward:?}");
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_compiles_with_its_labels_intact() {
    for command in [COMMANDS[0], COMMANDS[5]] {
        let folder = folder();
        let graph = folder.run(&[command, &["--format", "dot"]].concat()).stdout;
        assert_eq!(
            folder
                .tool("dot", &["-Tsvg"], &graph)
                .expect(0, &[])
                .stdout
                .matches(">\\N%$#^~{<")
                .count(),
            1
        );
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn an_lr_automaton_compiles_with_its_items_intact() {
    let folder = folder();
    let graph = folder
        .run(&["lr", "g.bnf", "--with", "lalr", "--format", "dot"])
        .stdout;
    let svg = folder.tool("dot", &["-Tsvg"], &graph).expect(0, &[]).stdout;
    let svg = roxmltree::Document::parse(&svg[svg.find("<svg").unwrap()..]).unwrap();
    let texts: Vec<&str> = svg.descendants().filter_map(|node| node.text()).collect();
    for wanted in [
        "<a_b & c> → \\N%$#^~{ • T",
        "T → [ • \"",
        "</script><img src=x onerror=alert(1)>",
    ] {
        assert!(texts.contains(&wanted), "{wanted} in {texts:?}");
    }
}
