//! The name of a field, as in "over ℚ(t)", "in GF(101)" and "𝔽_{101}".

use super::properties::of_set;
use super::{Part, Pasted, is_in_name};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;
use crate::other_field::{FieldKind, OtherField};
use crate::source::Text;
use nagell_report::Flag;

/// The prefixes that stand before the order of a finite field.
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
    /// The rest of this part, if it starts with the characters of `prefix`. Spaces are ignored.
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

    /// If this part starts with the name of a finite field: the field's order, unless that is 0, and the rest of the
    /// part.
    fn finite_field(&self) -> Option<(Option<Part>, Part)> {
        FINITE.iter().find_map(|prefix| {
            let rest = self.strip(prefix)?;
            let (order, rest) = rest.strip("_").unwrap_or(rest).first_term();
            let spelt = order.compact();
            let looks_like_order = order.at(0).is_ascii_digit() || spelt == "p" || spelt == "q";
            if order.len() == 0 || (*prefix == "F" && !looks_like_order) {
                return None;
            }
            // The name may go on after the order, as in ℤ/7ℤ.
            let rest = rest.strip("Z").or(rest.strip("ℤ")).unwrap_or(rest);
            Some(((spelt != "0").then_some(order), rest))
        })
    }

    /// Whether this names a space, as ℙ² does.
    pub(super) fn is_space(&self) -> bool {
        "ℙ𝔸".contains(self.at(0)) || (self.at(0) == 'P' && self.at(1) == '^')
    }

    /// Whether a bar stands over this part in the source. A bar over a field means its algebraic closure.
    fn has_bar(&self) -> bool {
        let start = self.chars.first().map_or(0, |(_, place)| place.start);
        let before = self.text.as_str()[..start].trim_end_matches(['{', ' ']);
        before.ends_with("\\overline") || before.ends_with("\\bar")
    }
}

/// What kind of field one of the [`GENERAL`] names is, unless it is ℚ or ℤ.
pub(super) fn kind_of_field(name: &str) -> Option<FieldKind> {
    let kinds = [
        ("complexnumbers QQbar CC ℂ C", FieldKind::Closed),
        ("realnumbers reals RR ℝ R", FieldKind::Complete),
        ("field K k F 𝔽 L", FieldKind::Unspecified),
    ];
    let found = kinds.into_iter().find(|(names, _)| is_among(name, names));
    found.map(|(_, kind)| kind)
}

impl Pasted {
    pub(super) fn name_other_field(&mut self, place: Text, kind: Option<FieldKind>) {
        if let Some(kind) = kind {
            self.other_field.get_or_insert(OtherField { place, kind });
        }
    }

    /// Reads the set in which a label or a space puts the coordinates: the ℤ of E(ℤ) or of ℤ², the ℂ of ℙ²(ℂ).
    pub(super) fn points_in(&mut self, set: &Part) {
        let base = set
            .chars
            .iter()
            .map(|(c, _)| *c)
            .find(|c| "ℝℂ".contains(*c))
            .unwrap_or(set.at(0));
        let is_finite = set.finite_field().is_some();
        if set.has_bar() {
            self.name_other_field(set.place(), Some(FieldKind::Closed));
        } else if "ℤZℕN".contains(base) && !is_finite {
            self.implied_condition(set, of_set(&set.compact()));
        } else if !is_finite {
            self.name_other_field(set.place(), kind_of_field(&base.to_string()));
        }
    }
    /// Reads the space that a curve lies in, such as ℙ², 𝔸²(𝔽₇) or ℙ¹ × ℙ¹. A finite field in it counts.
    pub(super) fn ambient(&mut self, space: &Part) -> Result<(), Diagnostic> {
        if !"ℙ𝔸PAℚℝℂℤQRCZKk𝔽F".contains(space.at(0)) || space.contains_any(&['=', '≡', '+'])
        {
            return Err(space
                .place()
                .error("this space is not understood")
                .hint("leave it out"));
        }
        self.points_in(space);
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

    /// Reads the name of a field. If the name `is_aside`, as in "a ∈ ℚ", only a finite field counts as the problem's
    /// field.
    pub(super) fn field(&mut self, name: &Part, is_aside: bool) -> Result<(), Diagnostic> {
        if name.is_space() {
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
            // In (x, y) ∈ 𝔽_7^2, the exponent belongs to the field and not to its order.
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
        let general = GENERAL
            .iter()
            .find_map(|prefix| Some((*prefix, bare.strip(prefix)?)));
        let (base, order, mut rest) = match (finite, general) {
            (Some((Some(order), rest)), _) => ("", Some(order), rest),
            // The text says only that the characteristic is 0.
            (Some((None, rest)), _) => ("field", None, rest),
            (None, Some((base, rest))) => (base, None, rest),
            (None, None) => return Err(unknown()),
        };
        let mut kind = kind_of_field(base).filter(|_| !self.rings.iter().any(|ring| ring == base));
        if let Some(prime) = rest
            .strip("_")
            .filter(|_| order.is_none() && "Qℚ".contains(bare.at(0)))
        {
            (rest, kind) = (prime.first_term().1, Some(FieldKind::Complete));
        }
        self.name_other_field(
            name.place(),
            if bare.has_bar() {
                Some(FieldKind::Closed)
            } else {
                kind
            },
        );
        let (mut is_extended, free_symbols) = (false, self.free_symbols.len());
        while rest.len() > 0 {
            let (bracket, more) = rest.first_term();
            let inside = bracket.inside().ok_or_else(unknown)?;
            for element in inside.entries() {
                is_extended |= self.adjoin(element)?;
            }
            rest = more;
        }
        // ℤ[t] is only the ring of the coefficients, but solutions "over ℤ" are integers.
        if is_among(base, "integers ZZ ℤ ℕ Z") && self.free_symbols.len() == free_symbols {
            self.implied_condition(&name, of_set(if base == "ℕ" { "ℕ" } else { "ℤ" }));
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

    /// Reads one entry of a field such as ℚ(t, i, √2), and returns whether that entry is algebraic.
    fn adjoin(&mut self, element: Part) -> Result<bool, Diagnostic> {
        let spelt = element.compact();
        if ["i", "I"].contains(&spelt.as_str()) {
            let relation = element.place().rewritten(&format!("{spelt}^2 = -1"));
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
