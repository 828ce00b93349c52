//! What surrounds the mathematics in a post or a session: prompts, quotation marks, tags and comments.

use super::Pasted;
use crate::notation::is_among;
use crate::source::Text;
use nagell_report::Flag;

/// A line that begins with one of these is a statement of a session.
const PROMPTS: [&str; 6] = ["sage:", "julia>", ">>>", "....:", "gp >", "? "];
/// Forums write these as `[tex]…[/tex]`.
const FORUM_TAGS: &str = "tex itex latex math imath code quote center b i u";
const HTML_TAGS: &str = "math p i b em strong code pre var span div center blockquote";
/// The codes that stand for a character, or that only open or close mathematics, each with its replacement.
const REPLACED: [(&str, &str); 13] = [
    ("&gt;", ">"),
    ("&lt;", "<"),
    ("&minus;", "-"),
    ("&nbsp;", " "),
    ("&amp;", "&"),
    ("<br>", "\n"),
    ("<br/>", "\n"),
    ("[sup]", "<sup>"),
    ("[/sup]", "</sup>"),
    ("[sub]", "<sub>"),
    ("[/sub]", "</sub>"),
    ("$latex ", "$"),
    ("[;", "$"),
];
/// After LaTeX's `\\`, these words go on with the mathematics. So `\\` before them does not begin a comment of gp.
const LEADS: &str = "and mod modulo over in where with for if when such provided assuming";

impl Pasted {
    /// The text without its markup. Its lines keep their numbers.
    pub(super) fn without_markup(&mut self, text: &Text) -> Text {
        let mut plain = without_tags(text.as_str());
        for (open, close) in [("/*", "*/"), ("(* ", " *)")] {
            while let Some((start, length)) = plain
                .find(open)
                .and_then(|start| Some((start, plain[start..].find(close)?)))
            {
                let comment = start..start + length + close.len();
                self.warn_of_lost_field(&plain[comment.clone()]);
                plain.replace_range(
                    comment.clone(),
                    &format!(" {}", "\n".repeat(plain[comment].matches('\n').count())),
                );
            }
        }
        let lines: Vec<&str> = plain.split('\n').map(|line| self.bare_line(line)).collect();
        text.rewritten(&lines.join("\n"))
    }

    fn bare_line<'a>(&mut self, line: &'a str) -> &'a str {
        let trimmed = line.trim_start();
        let after_prompt = PROMPTS
            .iter()
            .find_map(|prompt| trimmed.strip_prefix(prompt));
        let quoted = Some(trimmed).filter(|rest| rest.starts_with('>') && !rest.starts_with(">="));
        let mut bare = line;
        if let Some(statement) = after_prompt {
            self.is_session = true;
            bare = statement;
        } else if let Some(quoted) = quoted {
            // Magma's prompt `>` is also the mark of a quotation, so `:=` is what shows that this is a session.
            self.is_session |= quoted.contains(":=");
            bare = quoted.trim_start_matches(['>', ' ']);
            bare = PROMPTS
                .iter()
                .find_map(|prompt| bare.strip_prefix(prompt))
                .unwrap_or(bare);
        }
        if bare.starts_with("```") && bare[3..].chars().all(char::is_alphabetic) {
            return "";
        }
        if let Some(start) = comment_start(bare) {
            self.warn_of_lost_field(&bare[start..]);
            bare = &bare[..start];
        }
        let in_bold = bare
            .trim()
            .strip_prefix("**")
            .and_then(|rest| rest.strip_suffix("**"));
        in_bold.unwrap_or(bare)
    }

    fn warn_of_lost_field(&mut self, comment: &str) {
        if ["GF(", "mod ", "modulo ", "F_"]
            .iter()
            .any(|word| comment.contains(word))
        {
            self.warnings.push(prose![
                "a comment names a field, and is left out; give the field with ",
                Flag::Mod
            ]);
        }
    }
}

fn without_tags(text: &str) -> String {
    let mut plain = text.to_string();
    if !text.contains(['&', '<', '[', '$', '#']) {
        return plain;
    }
    for (written, meant) in REPLACED {
        plain = plain.replace(written, meant);
    }
    if text.contains("[;") {
        plain = plain.replace(";]", "$");
    }
    if plain.matches("##").count() == 2 {
        plain = plain.replace("##", "$");
    }
    for (names, [open, close]) in [(FORUM_TAGS, ['[', ']']), (HTML_TAGS, ['<', '>'])] {
        for name in names
            .split(' ')
            .flat_map(|name| [name.to_string(), name.to_uppercase()])
        {
            // Without a closing [/i], the text [i] is an index and not a tag.
            let end = format!("{open}/{name}{close}");
            if plain.contains(&end) {
                let blank = if name.len() > 2 { " " } else { "" };
                plain = plain
                    .replace(&end, blank)
                    .replace(&format!("{open}{name}{close}"), blank);
            }
        }
    }
    plain
}

/// Where a comment begins. `//`, `%` and `\\` have other meanings too, so words must follow them.
fn comment_start(line: &str) -> Option<usize> {
    let is_comment = |&(start, mark): &(usize, &str)| {
        let before = line[..start].trim_end();
        let after = line[start + mark.len()..].trim_start();
        let word = after
            .split(|c: char| !c.is_ascii_alphabetic())
            .next()
            .unwrap_or("");
        let is_prose = !after.contains(['=', '^', '\\', '+', '*', '$']);
        let follows_statement = before.is_empty() || before.ends_with(';');
        match mark {
            "#" => !before.ends_with('\\'),
            "\\\\" => word.len() > 2 && is_prose && !is_among(word, LEADS),
            _ => {
                !before.ends_with('\\')
                    && (follows_statement || (word.len() > 2 && before.len() < start))
            }
        }
    };
    let marks = ["#", "//", "%", "\\\\"]
        .into_iter()
        .flat_map(|mark| line.match_indices(mark).take(20));
    marks.filter(is_comment).map(|(start, _)| start).min()
}
