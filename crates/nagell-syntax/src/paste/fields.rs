//! The name of a field, as in "over ℚ(t)", "in GF(101)" and "𝔽_{101}".

use nagell_core::Flag;

use super::{Part, Pasted, is_in_name};
use crate::diagnostic::Diagnostic;
use crate::source::Text;

/// What stands before the order of a finite field.
const FINITE: [&str; 10] = [
    "characteristic",
    "char",
    "FiniteField",
    "GaloisField",
    "GF",
    "𝔽",
    "F_",
    "ℤ/",
    "Z/",
    "F",
];

/// Fields of characteristic 0, and fields that are only named.
const GENERAL: [&str; 27] = [
    "rationalnumbers",
    "rationals",
    "Rationals()",
    "realnumbers",
    "reals",
    "complexnumbers",
    "integers",
    "field",
    "QQbar",
    "QQ",
    "RR",
    "CC",
    "ZZ",
    "ℚ",
    "ℝ",
    "ℂ",
    "ℤ",
    "ℕ",
    "Q",
    "R",
    "C",
    "Z",
    "K",
    "k",
    "F",
    "𝔽",
    "L",
];

impl Part {
    /// What follows, if this starts with these characters, spaces aside.
    fn strip(&self, prefix: &str) -> Option<Part> {
        prefix.chars().try_fold(self.after(0), |rest, c| {
            (rest.len() > 0 && rest.at(0) == c).then(|| rest.after(1))
        })
    }

    /// The bracket or the run of letters and digits that this starts with, and the rest.
    fn first_term(&self) -> (Part, Part) {
        let end = match self.at(0) {
            '(' | '[' | '{' => self.outer().get(1).copied(),
            _ => (0..self.len()).find(|&index| "([ Zℤ".contains(self.at(index))),
        };
        (
            self.slice(0..end.unwrap_or(self.len())),
            self.after(end.unwrap_or(self.len())),
        )
    }

    /// If this starts as the name of a finite field does: its order, unless that is 0, and what follows.
    fn finite_field(&self) -> Option<(Option<Part>, Part)> {
        FINITE.iter().find_map(|prefix| {
            let rest = self.strip(prefix)?;
            let (order, rest) = rest.strip("_").unwrap_or(rest).first_term();
            let spelt = order.compact();
            let looks_like_order = order.at(0).is_ascii_digit() || spelt == "p" || spelt == "q";
            if order.len() == 0 || (*prefix == "F" && !looks_like_order) {
                return None;
            }
            // ℤ/7ℤ
            let rest = rest.strip("Z").or(rest.strip("ℤ")).unwrap_or(rest);
            Some(((spelt != "0").then_some(order), rest))
        })
    }

    /// What stands between the commas that no bracket holds.
    fn entries(&self) -> Vec<Part> {
        let commas = self
            .outer()
            .into_iter()
            .filter(|&index| self.at(index) == ',');
        let (mut entries, mut start) = (Vec::new(), 0);
        for end in commas.chain([self.len()]) {
            entries.push(self.slice(start..end));
            start = end + 1;
        }
        entries
    }
}

impl Pasted {
    /// Reads the space that a curve lies in, such as ℙ², 𝔸²(𝔽₇) or ℙ¹ × ℙ¹. A finite field in it counts.
    pub(super) fn ambient(&mut self, space: &Part) -> Result<(), Diagnostic> {
        if !"ℙ𝔸PAℚℝℂℤQRCZKk𝔽F".contains(space.at(0)) || space.holds(&['=', '≡', '+'])
        {
            return Err(space
                .place()
                .error("this space is not understood")
                .hint("leave it out"));
        }
        let field = (0..space.len()).find(|&index| "𝔽FG".contains(space.at(index)));
        let Some(start) = field else { return Ok(()) };
        let is_enclosed = start > 0 && "({".contains(space.at(start - 1));
        let end = if is_enclosed {
            space.bracket_end(start - 1) - 1
        } else {
            space.len()
        };
        self.field(&space.slice(start..end.max(start)), true)
    }

    /// Reads a field. If it `is_aside`, as in "a ∈ ℚ", only a finite one counts.
    pub(super) fn field(&mut self, name: &Part, is_aside: bool) -> Result<(), Diagnostic> {
        // "in ℙ²" names a space.
        if "ℙ𝔸".contains(name.at(0)) || (name.at(0) == 'P' && name.at(1) == '^') {
            return self.ambient(name);
        }
        let name =
            name.slice(0..name.len() - usize::from(name.at(name.len().saturating_sub(1)) == '.'));
        let words = ["the", "a ", "any", "finitefield", "fieldof"];
        let bare = words.iter().fold(name.clone(), |rest, word| {
            rest.strip(word.trim_end())
                .filter(|rest| rest.len() > 1)
                .unwrap_or(rest)
        });
        let finite = bare.finite_field();
        if is_aside {
            // In (x, y) ∈ 𝔽_7^2, the power is that of the field.
            let end = |order: &Part| {
                order
                    .outer()
                    .into_iter()
                    .find(|&index| "^*".contains(order.at(index)))
            };
            let order = finite.and_then(|(order, _)| order);
            self.moduli
                .extend(order.map(|order| order.slice(0..end(&order).unwrap_or(order.len()))));
            return Ok(());
        }
        let unknown = || {
            let error = name.place().error("this field is not understood");
            error.hint(prose![
                "write over Q, over Q(t), over Q(sqrt(2)), over GF(101) or mod 101; or use ",
                Flag::Mod,
                " and ",
                Flag::Where
            ])
        };
        let (order, mut rest) = finite
            .or_else(|| {
                GENERAL
                    .iter()
                    .find_map(|prefix| Some((None, bare.strip(prefix)?)))
            })
            .ok_or_else(unknown)?;
        if let Some(prime) = rest
            .strip("_")
            .filter(|_| order.is_none() && "Qℚ".contains(bare.at(0)))
        {
            rest = prime.first_term().1;
        }
        let mut is_extended = false;
        while rest.len() > 0 {
            let (bracket, more) = rest.first_term();
            let inside = bracket.inside().ok_or_else(unknown)?;
            for element in inside.entries() {
                is_extended |= self.adjoin(element)?;
            }
            rest = more;
        }
        if order.is_none() && !is_extended {
            self.notes.push(format!(
                "The input says \"over {}\". The answer is derived over the rationals and the parameters.",
                name.quoted()
            ).into());
        }
        self.orders.extend(
            order
                .iter()
                .filter(|_| "GF𝔽".contains(bare.at(0)))
                .map(Part::compact),
        );
        self.moduli.extend(order);
        Ok(())
    }

    /// Takes in one entry of ℚ(t, i, √2), and says whether it is algebraic.
    fn adjoin(&mut self, element: Part) -> Result<bool, Diagnostic> {
        let spelt = element.compact();
        if ["i", "I"].contains(&spelt.as_str()) {
            let relation = Text::new("the field", &format!("{spelt}^2 = -1"));
            self.definitions.push(Part::whole(&relation)?);
        } else if spelt.contains("qrt") || spelt.contains("brt") || !spelt.chars().all(is_in_name) {
            self.elements.push(element);
        } else {
            self.free_symbols.push(spelt);
            return Ok(false);
        }
        Ok(true)
    }
}
