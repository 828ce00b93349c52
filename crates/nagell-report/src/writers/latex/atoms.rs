//! A formula as a row of atoms: pieces of LaTeX that are never broken, each with its width and the joint before it.
//!
//! TeX does not break a displayed formula, so nagell must know how wide each piece will be. The widths are in em, and are
//! those of Computer Modern, rounded up.

use nagell_poly::{BigInt, Formula};
use num_traits::Signed;

use super::super::typesetting::symbol;

const DIGIT: f64 = 0.5;
/// A plus sign, a minus sign or a dot, with the space on both sides.
pub(super) const OPERATOR: f64 = 1.23;
/// An equals sign or an inequality, with the space on both sides.
const RELATION: f64 = 1.34;
const BRACKET: f64 = 0.39;
/// A bracket that is as tall as a fraction.
const TALL_BRACKET: f64 = 0.74;
/// The size of an exponent or a subscript, as a share of the normal size.
const SCRIPT: f64 = 0.85;
/// A number with more digits than this may be broken, after every [`DIGITS_PER_ATOM`] digits.
const UNBROKEN_DIGITS: usize = 10;
const DIGITS_PER_ATOM: usize = 5;
/// A wider radicand gets an exponent in place of the root sign, under which no line can be broken.
const WIDEST_RADICAND: f64 = 12.0;

/// A denominator up to this width is stacked even if its numerator is too wide for that.
const SHORT_DENOMINATOR: f64 = 10.0;

/// What stands between an atom and the atom before it. A line is rather broken at an earlier kind than at a later kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Joint {
    /// The atom is an equals sign, an inequality or an arrow.
    Relation,
    /// The atom begins an entry of a tuple.
    Entry,
    /// The atom is the sign between two terms.
    Sign,
    /// The atom is the slash of a quotient.
    Slash,
    /// The atom begins a factor in brackets.
    Factor,
    /// The atom begins any other factor.
    Letter,
    /// The atom continues a number.
    Digits,
}

/// A piece of a formula that is never broken.
pub(super) struct Atom {
    pub tex: String,
    pub width: f64,
    /// The joint before the atom, if a line may be broken there.
    pub joint: Option<Joint>,
    /// The number of brackets around that joint.
    pub depth: u32,
}

/// The atoms of a formula. A quotient that is at most `widest_fraction` wide is stacked, and any other gets a slash.
pub(super) fn atoms(formula: &Formula, widest_fraction: f64) -> Vec<Atom> {
    let mut setter = Setter {
        atoms: Vec::new(),
        widest_fraction,
        joint: None,
        depth: 0,
        fractions: 0,
    };
    setter.formula(formula);
    setter.atoms
}

/// The LaTeX of some atoms, on one line.
pub(super) fn tex(atoms: &[Atom]) -> String {
    atoms.iter().map(|atom| atom.tex.as_str()).collect()
}

/// The width of some atoms.
pub(super) fn width(atoms: &[Atom]) -> f64 {
    atoms.iter().map(|atom| atom.width).sum()
}

/// The width of a formula on one line, without stacked fractions.
pub(super) fn natural_width(formula: &Formula) -> f64 {
    width(&atoms(formula, 0.0))
}

struct Setter {
    atoms: Vec<Atom>,
    widest_fraction: f64,
    /// The joint before the next atom.
    joint: Option<Joint>,
    depth: u32,
    /// How many fractions have been stacked so far.
    fractions: usize,
}

impl Setter {
    fn push(&mut self, tex: impl Into<String>, width: f64) {
        self.atoms.push(Atom {
            tex: tex.into(),
            width,
            joint: self.joint.take(),
            depth: self.depth,
        });
    }

    fn push_after(&mut self, joint: Joint, tex: &str, width: f64) {
        self.joint = Some(joint);
        self.push(tex, width);
    }

    /// Adds something to the last atom, so that no line is broken before it.
    fn attach(&mut self, tex: &str, width: f64) {
        let last = self.atoms.last_mut().expect("a formula has an atom");
        last.tex = format!("{}{tex}", last.tex.trim_end());
        last.width += width;
    }

    fn formula(&mut self, formula: &Formula) {
        match formula {
            Formula::Term(term) => self.formula(&term.unfolded()),
            Formula::Sum(terms) => self.sum(terms),
            Formula::Joined(mark, parts) => self.joined(*mark, parts),
            _ if formula.is_negative() => {
                self.push("-", 0.78);
                self.formula(&without_sign(formula));
            }
            Formula::Negative(_) => unreachable!("it is negative"),
            Formula::Number(number) => self.number(number),
            Formula::Name(name) => {
                let (tex, width) = name_with_width(name);
                self.push(tex, width);
            }
            Formula::Root(degree, radicand) => self.root(*degree, radicand),
            Formula::Product(factors) => self.product(factors),
            Formula::Quotient(parts) => self.quotient(parts),
            Formula::Power(base, exponent) => {
                self.formula(base);
                self.exponent(&exponent.to_string());
            }
            Formula::Brackets(inner) => self.brackets(inner),
        }
    }

    fn exponent(&mut self, digits: &str) {
        self.attach(
            &format!("^{{{digits}}}"),
            SCRIPT * DIGIT * digits.len() as f64 + 0.05,
        );
    }

    fn number(&mut self, number: &BigInt) {
        let digits = number.to_string();
        let size = if digits.len() > UNBROKEN_DIGITS {
            DIGITS_PER_ATOM
        } else {
            UNBROKEN_DIGITS
        };
        for (index, group) in digits.as_bytes().chunks(size).enumerate() {
            if index > 0 {
                self.joint = Some(Joint::Digits);
            }
            self.push(String::from_utf8_lossy(group), DIGIT * group.len() as f64);
        }
    }

    fn sum(&mut self, terms: &[Formula]) {
        self.formula(&terms[0]);
        for term in &terms[1..] {
            if term.is_negative() {
                self.push_after(Joint::Sign, " - ", OPERATOR);
                self.formula(&without_sign(term));
            } else {
                self.push_after(Joint::Sign, " + ", OPERATOR);
                self.formula(term);
            }
        }
    }

    fn joined(&mut self, mark: char, parts: &[Formula]) {
        if mark == '±' {
            self.push("\\pm ", 0.78);
            return self.formula(&parts[1]);
        }
        self.formula(&parts[0]);
        for part in &parts[1..] {
            match mark {
                ',' if self.depth == 0 => self.attach(",\\quad ", 1.45),
                ',' => self.attach(", ", 0.45),
                ':' => self.attach(" : ", 0.84),
                '↦' => self.push_after(Joint::Relation, " \\mapsto ", 1.56),
                '≠' => self.push_after(Joint::Relation, " \\neq ", RELATION),
                '≤' => self.push_after(Joint::Relation, " \\leq ", RELATION),
                '≥' => self.push_after(Joint::Relation, " \\geq ", RELATION),
                _ => self.push_after(Joint::Relation, &format!(" {mark} "), RELATION),
            }
            if matches!(mark, ',' | ':') {
                self.joint = Some(Joint::Entry);
            }
            self.formula(part);
        }
    }

    fn product(&mut self, factors: &[Formula]) {
        self.formula(&factors[0]);
        for pair in factors.windows(2) {
            let is_in_brackets = matches!(base(&pair[1]), Formula::Brackets(_));
            self.joint = Some(if is_in_brackets {
                Joint::Factor
            } else {
                Joint::Letter
            });
            if begins_with_digit(&pair[1]) {
                self.push("\\cdot ", OPERATOR);
            } else if pair
                .iter()
                .any(|factor| matches!(base(factor), Formula::Name(name) if is_word(name)))
            {
                self.push("\\,", 0.17);
            }
            self.formula(&pair[1]);
        }
    }

    fn quotient(&mut self, parts: &[Formula; 2]) {
        if self.widest_fraction > 0.0 {
            let [top, bottom] = parts.each_ref().map(|part| match part {
                Formula::Brackets(inner) => atoms(inner, 0.0),
                bare => atoms(bare, 0.0),
            });
            let stacked = width(&top).max(width(&bottom)) + 0.24;
            if stacked <= self.widest_fraction {
                self.fractions += 1;
                return self.push(
                    format!("\\frac{{{}}}{{{}}}", tex(&top), tex(&bottom)),
                    stacked,
                );
            } else if width(&bottom) <= SHORT_DENOMINATOR.min(self.widest_fraction)
                && !matches!(parts[0], Formula::Number(_))
            {
                // A long numerator follows the reciprocal of its short denominator.
                let reciprocal = Formula::Quotient(Box::new([1.into(), parts[1].clone()]));
                return self.product(&[reciprocal, parts[0].clone()]);
            }
        }
        self.formula(&parts[0]);
        self.push_after(Joint::Slash, "/", DIGIT);
        self.formula(&parts[1]);
    }

    fn brackets(&mut self, inner: &Formula) {
        let (opening, fractions_before) = (self.atoms.len(), self.fractions);
        self.push("(", BRACKET);
        self.depth += 1;
        self.formula(inner);
        self.depth -= 1;
        if self.fractions == fractions_before {
            return self.attach(")", BRACKET);
        }
        // Brackets that grow by themselves cannot be on different lines.
        (self.atoms[opening].tex, self.atoms[opening].width) = ("\\biggl(".into(), TALL_BRACKET);
        self.attach("\\biggr)", TALL_BRACKET);
    }

    fn root(&mut self, degree: u8, radicand: &Formula) {
        let inner = atoms(radicand, 0.0);
        if width(&inner) > WIDEST_RADICAND {
            // The outer brackets leave room for an exponent of the root itself.
            self.push("(", BRACKET);
            self.brackets(radicand);
            self.exponent(&format!("1/{degree}"));
            return self.attach(")", BRACKET);
        }
        let sign = if degree == 2 { "\\sqrt" } else { "\\sqrt[3]" };
        self.push(format!("{sign}{{{}}}", tex(&inner)), width(&inner) + 1.15);
    }
}

/// A formula that starts with a minus sign and is no sum, without that sign.
fn without_sign(formula: &Formula) -> Formula {
    match formula {
        Formula::Number(number) => Formula::Number(number.abs()),
        Formula::Term(term) => without_sign(&term.unfolded()),
        Formula::Negative(inner) => (**inner).clone(),
        Formula::Product(factors) => {
            Formula::Product([&[without_sign(&factors[0])], &factors[1..]].concat())
        }
        Formula::Quotient(parts) => {
            Formula::Quotient(Box::new([without_sign(&parts[0]), parts[1].clone()]))
        }
        _ => unreachable!("no other formula is a negative term"),
    }
}

/// The base of a power. Any other formula is its own base.
pub(super) fn base(formula: &Formula) -> &Formula {
    match formula {
        Formula::Power(base, _) => base,
        other => other,
    }
}

fn begins_with_digit(formula: &Formula) -> bool {
    match formula {
        Formula::Number(_) => true,
        Formula::Term(term) => begins_with_digit(&term.unfolded()),
        Formula::Power(first, _) => begins_with_digit(first),
        Formula::Product(factors) => begins_with_digit(&factors[0]),
        Formula::Quotient(parts) => begins_with_digit(&parts[0]),
        _ => false,
    }
}

/// Whether a name is several Latin letters, which must be kept apart from the next factor.
fn is_word(name: &str) -> bool {
    symbol(name).letter.is_none() && symbol(name).stem.len() > 1
}

fn letter_width(letter: char) -> f64 {
    match letter {
        'M' | 'W' => 1.09,
        'A'..='Z' | 'm' => 0.92,
        'w' | 'Α'..='Ω' => 0.84,
        'α'..='ω' => 0.7,
        'b' | 'c' | 'e' | 'i' | 'j' | 'l' | 'ℓ' | 'r' | 's' | 't' | '0'..='9' => 0.5,
        _ => 0.6,
    }
}

/// A name in LaTeX, and its width.
fn name_with_width(name: &str) -> (String, f64) {
    let symbol = symbol(name);
    let word = |text: &str| match text.len() == 1 && text != "_" {
        true => text.to_string(),
        false => format!("\\mathit{{{}}}", text.replace('_', "\\_")),
    };
    let stem = match symbol.letter {
        Some('ℓ') => "\\ell ".into(),
        Some('φ') => "\\varphi ".into(),
        Some(_) => format!("\\{} ", symbol.stem),
        None => word(symbol.stem),
    };
    let indexed = match symbol.subscript {
        "" => stem,
        digits if digits.bytes().all(|c| c.is_ascii_digit()) => {
            format!("{}_{{{digits}}}", stem.trim_end())
        }
        other => format!("{}_{{{}}}", stem.trim_end(), word(other)),
    };
    let letters = |text: &str| text.chars().map(letter_width).sum::<f64>();
    let width = symbol.letter.map_or(letters(symbol.stem), letter_width)
        + SCRIPT * letters(symbol.subscript)
        + 0.3 * symbol.primes as f64;
    (indexed + &"'".repeat(symbol.primes), width)
}
