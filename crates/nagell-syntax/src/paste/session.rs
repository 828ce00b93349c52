//! What a session of Sage, Magma or SymPy declares before its curve: `R.<x,y> = GF(7)[]`, `var('x y')`.

use std::ops::Range;

use super::{Part, Pasted, is_blank, is_in_name};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;
use crate::source::Text;

/// Their names are the variables.
const SPACES: &str = "PolynomialRing ProjectiveSpace AffineSpace ProjectivePlane AffinePlane";
/// These add only symbols to ℚ.
const GENERAL: &str = "QQ ZZ RR CC QQbar Rationals RationalField FunctionField RationalFunctionField FractionField \
    FieldOfFractions Frac var symbols";
/// Their argument is the modulus.
const FINITE: &str = "GF FiniteField GaloisField Zmod Integers IntegerModRing";
/// Their generator is one that the system chooses, or has a relation in a variable of its own.
const ALGEBRAIC: &str = "NumberField QuadraticField CyclotomicField";

/// Where each name stands in a text.
fn words(text: &str) -> Vec<Range<usize>> {
    let mut start = 0;
    let places = text.split_inclusive(|c| !is_in_name(c)).map(|piece| {
        start += piece.len();
        start - piece.len()..start - piece.len() + piece.trim_end_matches(|c| !is_in_name(c)).len()
    });
    places.filter(|word| text[word.clone()].starts_with(char::is_alphabetic)).collect()
}

/// The length of the left side with its sign, if a statement declares a ring, a field or symbols.
fn declaration(statement: &str) -> Option<usize> {
    let calls = |head: &str, right: &str| {
        let (word, rest) = right.split_at(right.find(|c| !is_in_name(c)).unwrap_or(right.len()));
        [SPACES, GENERAL, FINITE, ALGEBRAIC].iter().any(|list| is_among(word, list))
            && (rest.is_empty() || rest.starts_with(['(', '[']))
            // XY = ZZ is an equation.
            && (word.len() > 2 || (is_among(head, "K k F R S") && is_among(word, "QQ GF") && !rest.contains('+')))
    };
    let Some((left, right)) = statement.split_once('=') else {
        return statement.starts_with("var(").then_some(0);
    };
    let head = left.trim_end_matches(':').trim_end();
    let is_list = |names: &str| names.chars().all(|c| is_in_name(c) || ", ".contains(c));
    let has_generators = head.strip_suffix('>').and_then(|head| head.split_once('<')).is_some_and(|(ring, names)| {
        ring.trim_end_matches('.').chars().all(is_in_name) && !ring.is_empty() && is_list(names)
    });
    (has_generators || (is_list(head) && calls(head, right.trim()))).then_some(left.len() + 1)
}

impl Pasted {
    /// The text without its prompts and declarations, which are read.
    pub(super) fn without_declarations(&mut self, text: &Text) -> Result<Part, Diagnostic> {
        let (mut start, mut gone) = (0, Vec::new());
        for line in text.as_str().split_inclusive([';', '\n']) {
            let bare = ["sage:", ">>>", ">"].iter().fold(line.trim_start(), |rest, prompt| {
                let is_prompt = |after: &&str| prompt.len() > 1 || after.contains(":=");
                rest.strip_prefix(prompt).filter(is_prompt).map_or(rest, str::trim_start)
            });
            let (begin, end) = (start + line.len() - bare.len(), start + line.len());
            let statement = bare.trim_end_matches(';').trim_end();
            if let Some(left) = declaration(statement) {
                self.declare(&text.part(begin..begin + statement.len()), left)?;
                gone.push(start..end);
            } else if bare.len() < line.trim_start().len() {
                gone.push(start..begin);
            }
            start = end;
        }
        let mut whole = Part::whole(text)?;
        whole.chars.retain(|(_, place)| {
            gone.get(gone.partition_point(|range| range.end <= place.start))
                .is_none_or(|range| range.start > place.start)
        });
        self.is_session |= !gone.is_empty();
        // There a line is a statement, unless an operator carries it on.
        for index in if self.is_session { whole.outer() } else { Vec::new() } {
            let next = || (index..whole.len()).map(|place| whole.at(place)).find(|&c| !is_blank(c));
            if whole.at(index) == '\n' && whole.ends_in_operand(index) && next().is_some_and(char::is_alphabetic) {
                whole.chars[index].0 = ';';
            }
        }
        Ok(whole)
    }

    fn declare(&mut self, statement: &Text, left: usize) -> Result<(), Diagnostic> {
        let source = statement.as_str();
        let unknown = |word: Range<usize>| {
            let error = statement.part(word).error("this declaration is not understood");
            error.hint("leave it out; give the variables with --vars, and the field with --mod and --where")
        };
        let (mut names, mut read_to, mut is_space) = (Vec::new(), 0, source.contains('['));
        for word in words(source) {
            let (spelt, before) = (&source[word.clone()], &source[..word.start]);
            if word.start < read_to {
                continue;
            } else if word.start < left && !before.contains('<') {
                self.rings.push(spelt.into());
            } else if word.start < left || before.matches(['\'', '"']).count() % 2 == 1 {
                names.push(statement.part(word));
            } else if is_among(spelt, FINITE) {
                let call = Part::whole(&statement.part(word.end..source.len()))?;
                let bracket = call.slice(0..call.outer().get(1).copied().unwrap_or(call.len()));
                let order =
                    bracket.inside().filter(|order| !order.holds(&[','])).ok_or_else(|| unknown(word.clone()))?;
                read_to = word.end + bracket.place().as_str().len();
                self.moduli.extend(Some(order).filter(|order| order.len() > 0));
            } else if is_among(spelt, SPACES) {
                is_space = true;
            } else if !is_among(spelt, GENERAL) && !self.rings.iter().any(|ring| ring == spelt) {
                return Err(unknown(word));
            }
        }
        if is_space && !names.is_empty() {
            self.arguments = names.iter().map(|name| name.as_str().replace('_', "")).collect();
        }
        // In `x, y = symbols('x y')` the left side holds no ring.
        self.rings.retain(|ring| names.iter().all(|name| name.as_str() != ring));
        self.symbols.extend(names);
        if self.rings.len() + self.symbols.len() > crate::limits::SYMBOLS {
            return Err(unknown(0..source.len()));
        }
        Ok(())
    }
}
