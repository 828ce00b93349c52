//! The HTML, as a browser lays it out.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::process::Command;

use crate::support::run;

/// Added to the page by the test. It writes what it measures into the title.
const PROBE: &str = "<script>
const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];
const views = all('figure > svg');
const inside = (element, frame) => {
  const [a, b] = [element.getBoundingClientRect(), frame.getBoundingClientRect()];
  return a.left >= b.left - 2 && a.right <= b.right + 2 && a.top >= b.top - 2 && a.bottom <= b.bottom + 2;
};
const faults = [
  ['too wide', document.documentElement.scrollWidth > innerWidth],
  ['network', performance.getEntriesByType('resource').length > 0 || all('[src], [href]').length > 0],
  ['untypeset', all('msup').some(s => s.children[1].getBoundingClientRect().bottom >= s.children[0].getBoundingClientRect().bottom + 1)],
  ['no curve', views.some(v => all('.curve', v).reduce((sum, path) => sum + path.getTotalLength(), 0) < 200)],
  ['no point', views.some(v => all('circle', v).length == 0)],
  ['cut off', views.some(v => all('circle, text', v).some(mark => !inside(mark, v)))],
];
document.title = `${views.length} views; faults: [${faults.filter(f => f[1]).map(f => f[0])}]`;
</script>";

fn measured(arguments: &[&str]) -> String {
    let directory = tempfile::tempdir().unwrap();
    let page = directory.path().join("page.html");
    fs::write(
        &page,
        run(&[arguments, &["--format", "html"]].concat()).ok() + PROBE,
    )
    .unwrap();
    let launch = |program: &str| {
        let mut browser = Command::new(program);
        browser.args([
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
        ]);
        browser.args([
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1000,800",
            "--dump-dom",
        ]);
        // Chromium will not start its sandbox as root.
        browser.args((fs::metadata(&page).unwrap().uid() == 0).then_some("--no-sandbox"));
        browser
            .arg(format!(
                "--user-data-dir={}",
                directory.path().join("profile").display()
            ))
            .arg(&page)
            .output()
            .ok()
    };
    let output = ["chromium", "chromium-browser", "google-chrome"]
        .into_iter()
        .find_map(launch)
        .expect("Chromium is installed");
    let dom = String::from_utf8(output.stdout).unwrap();
    let title = dom
        .split_once("<title>")
        .and_then(|(_, rest)| rest.split_once("</title>"));
    title
        .unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)))
        .0
        .into()
}

#[test]
fn the_paper() {
    // Each run has the quadrics, and two views after step 0; each later step has two views before and two after.
    let views = 5 * 3 + 4 * (7 + 6 + 6 + 8 + 8);
    assert_eq!(measured(&["paper"]), format!("{views} views; faults: []"));
}

#[test]
fn huge_coefficients() {
    assert_eq!(
        measured(&["derive", "x^3 + y^3 = 10^600 + 7"]),
        "4 views; faults: []"
    );
    // Both the answer and the input get a close-up of the oval.
    assert_eq!(
        measured(&["derive", "y^2 = x(x-1)(x-10^30)"]),
        "6 views; faults: []"
    );
}
