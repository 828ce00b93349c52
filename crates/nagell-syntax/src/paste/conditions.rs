//! What a side condition says: a comparison such as "0 < x ≤ 1", or a property such as "x, y ∈ ℤ".

use nagell_core::geometry::conditions::Comparison;

use super::properties::{Property, of_set, of_words};
use super::tokens::{Kind, Token};
use super::{IsDeclared, Part, Pasted};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;
use crate::source::Text;
use crate::vocabulary::is_one_name;

/// Before `=`, these begin a condition such as Δ = 4a³ + 27b² ≠ 0.
pub(super) const DISCRIMINANTS: &str = "Δ Delta D disc";

/// A side condition.
#[derive(Clone, Debug)]
pub(crate) struct SideCondition {
    pub part: Part,
    pub says: Says,
    /// Whether the condition was given apart from the equations, so that it is surely meant as a condition.
    pub is_explicit: bool,
    /// Whether the condition is only implied, as by E(ℤ). A result that does not use it then needs no note.
    pub is_implied: bool,
}

/// What a side condition says.
#[derive(Clone, Debug)]
pub(crate) enum Says {
    /// The condition says nothing: it is a bare list of names, as in "x, y".
    Names,
    /// Each left side compares with its right side in this way.
    Links(Vec<(Part, Comparison, Part)>),
    /// Each of the formulas has these properties. If there is no formula, each variable has them.
    Properties(Vec<Part>, Vec<Property>),
    /// The condition is not understood.
    Unread,
}

impl Part {
    fn says(&self, is_declared: IsDeclared) -> Says {
        let tokens = self.tokens();
        let is_name = |token: &Token| {
            let name = self.of(token).compact();
            token.kind == Kind::Name && (is_one_name(&name) || is_declared(&name))
        };
        let is_word = |token: &Token| token.kind == Kind::Name && !is_name(token);
        let sign = tokens
            .iter()
            .position(|token| token.kind == Kind::Condition);
        let is_list =
            |pair: &[Token]| is_name(&pair[0]) && pair.get(1).is_none_or(|next| next.is_sign(","));
        let said = match sign {
            Some(sign) if "∈∉".contains(self.at(tokens[sign].range.start)) => {
                self.membership(&tokens[..sign], &tokens[sign])
            }
            Some(_) => self.chain(&tokens),
            None if tokens.chunks(2).all(is_list) && of_set(&self.compact()).is_none() => {
                Some(Says::Names)
            }
            None => self.in_words(&tokens, &is_word),
        };
        said.unwrap_or(Says::Unread)
    }

    /// The formulas of a list or of a tuple.
    fn subjects(&self) -> Vec<Part> {
        let list = self.inside().unwrap_or_else(|| self.clone());
        list.entries()
            .into_iter()
            .filter(|entry| entry.len() > 0)
            .collect()
    }

    /// Reads a condition such as "x, y ∈ ℤ", "x ∈ [0, 1)" or "x ∉ {0, 1}".
    fn membership(&self, before: &[Token], sign: &Token) -> Option<Says> {
        let (subjects, set) = (self.spanning(before).subjects(), self.after(sign.range.end));
        let (open, close) = (set.at(0), set.at(set.len().checked_sub(1)?));
        let is_bracket =
            set.outer() == [0] && set.len() > 2 && "([{".contains(open) && ")]}".contains(close);
        let entries = if is_bracket {
            set.slice(1..set.len() - 1).entries()
        } else {
            Vec::new()
        };
        let bounds: Vec<(Comparison, &Part)> = match (self.at(sign.range.start), open, &entries[..])
        {
            ('∉', '{', [_, ..]) => entries
                .iter()
                .map(|entry| (Comparison::NotEqual, entry))
                .collect(),
            ('∈', '(' | '[', [low, high]) => vec![
                (
                    if open == '(' {
                        Comparison::Greater
                    } else {
                        Comparison::AtLeast
                    },
                    low,
                ),
                (
                    if close == ')' {
                        Comparison::Less
                    } else {
                        Comparison::AtMost
                    },
                    high,
                ),
            ],
            ('∈', ..) => {
                let properties = set.properties()?;
                return Some(Says::Properties(subjects, properties));
            }
            _ => return None,
        };
        let mut links = Vec::new();
        for subject in &subjects {
            links.extend(
                bounds
                    .iter()
                    .map(|(comparison, bound)| (subject.clone(), *comparison, (*bound).clone())),
            );
        }
        (!links.is_empty()).then_some(Says::Links(links))
    }

    /// Reads a chain of comparisons such as "x, y > 0", "0 < x ≤ 1" or "x ≠ 0, ±1".
    fn chain(&self, tokens: &[Token]) -> Option<Says> {
        let is_labelled = tokens
            .get(1)
            .is_some_and(|second| second.kind == Kind::Equals)
            && is_among(&self.of(&tokens[0]).compact(), DISCRIMINANTS);
        let tokens = &tokens[if is_labelled { 2 } else { 0 }..];
        let signs = tokens.iter().filter(|token| token.is_relation());
        let comparisons: Vec<Comparison> = signs
            .map(|sign| comparison(&self.of(sign).compact()))
            .collect::<Option<_>>()?;
        // In "x ≠ y ≠ z" it is unclear whether x and z are compared.
        if comparisons.len() > 1 && comparisons.contains(&Comparison::NotEqual) {
            return None;
        }
        let sides: Vec<Vec<Part>> = tokens
            .split(Token::is_relation)
            .map(|side| self.spanning(side).entries())
            .collect();
        let mut links = Vec::new();
        for (pair, comparison) in sides.windows(2).zip(comparisons) {
            // A list of bounds, as in "x > 0, y", is more likely a condition and a stray name.
            let is_number = |part: &Part| !part.compact().contains(char::is_alphabetic);
            let is_exclusion = comparison == Comparison::NotEqual;
            if pair[1].len() > 1 && !is_exclusion && !pair[0].iter().all(is_number) {
                return None;
            }
            for left in &pair[0] {
                let values = pair[1]
                    .iter()
                    .flat_map(|right| right.with_each_sign(is_exclusion));
                links.extend(
                    values.map(|right| (left.without_bars(), comparison, right.without_bars())),
                );
            }
        }
        Some(Says::Links(links))
    }

    /// The two values of a formula ±a, if `is_allowed`. Otherwise, and for any other formula, the formula itself.
    fn with_each_sign(&self, is_allowed: bool) -> Vec<Part> {
        if !is_allowed || self.at(0) != '±' {
            return vec![self.clone()];
        }
        let with_sign = |sign: char| {
            let mut own = self.clone();
            own.chars[0].0 = sign;
            own
        };
        vec![with_sign('+'), with_sign('-')]
    }

    /// The formula with √((a)^2) in the place of |a|.
    fn without_bars(&self) -> Part {
        let mut is_open = false;
        let mut chars = Vec::new();
        for (c, place) in &self.chars {
            is_open ^= *c == '|';
            let plain = match (c, is_open) {
                ('|', true) => "(√((".to_string(),
                ('|', false) => ")^2))".to_string(),
                _ => c.to_string(),
            };
            chars.extend(plain.chars().map(|c| (c, place.clone())));
        }
        Part {
            text: self.text.clone(),
            chars,
        }
    }

    /// The properties that this text gives a number, as a set such as ℤ⁺ or in words such as "positive integers".
    pub(super) fn properties(&self) -> Option<Vec<Property>> {
        of_set(&self.compact()).or_else(|| of_words(&self.quoted()))
    }

    /// Reads a condition in words, such as "x, y are positive integers", "positive integers x, y", "in integers" or "in
    /// ℤ".
    fn in_words(&self, tokens: &[Token], is_word: &dyn Fn(&Token) -> bool) -> Option<Says> {
        if let Some(properties) = self.properties() {
            return Some(Says::Properties(Vec::new(), properties));
        }
        let (mut first, last) = (
            tokens.iter().position(is_word)?,
            tokens.iter().rposition(is_word)?,
        );
        // In "n a positive integer", the word "a" is an article, and not a factor.
        if first > 1
            && self.of(&tokens[first - 1]).compact() == "a"
            && tokens[first - 2].is_operand()
        {
            first -= 1;
        }
        let (subject, words) = match first {
            0 => (&tokens[last + 1..], &tokens[..=last]),
            _ => (&tokens[..first], &tokens[first..]),
        };
        let properties = of_words(&self.spanning(words).quoted())?;
        Some(Says::Properties(
            self.spanning(subject).subjects(),
            properties,
        ))
    }

    /// The clause with a comma in the place of each "and". Within a clause, "and" only joins names.
    fn with_commas(&self) -> Part {
        let tokens = self.tokens();
        let pieces = tokens
            .split(|token| self.of(token).compact() == "and")
            .map(|piece| self.spanning(piece));
        pieces
            .reduce(|list, next| list.joined(", ", &next))
            .unwrap_or_else(|| self.clone())
    }

    /// This part and a later part of the same text, with a sign between them.
    fn joined(&self, sign: &str, later: &Part) -> Part {
        let place = self.chars.last().map_or(0..0, |(_, place)| place.clone());
        let between = sign.chars().map(|c| (c, place.clone())).collect();
        Part {
            text: self.text.clone(),
            chars: [self.chars.clone(), between, later.chars.clone()].concat(),
        }
    }
}

fn comparison(sign: &str) -> Option<Comparison> {
    Some(match sign {
        "≠" | "<>" => Comparison::NotEqual,
        "<" => Comparison::Less,
        "≤" | "<=" => Comparison::AtMost,
        ">" => Comparison::Greater,
        "≥" | ">=" => Comparison::AtLeast,
        _ => return None,
    })
}

impl SideCondition {
    /// Whether this condition is such as "0 < x", which a following "y < 1" would continue to "0 < x, y < 1".
    fn is_open_range(&self, later: &Says) -> bool {
        let is_name = |part: &Part| part.name_length() == part.len();
        let is_ascending = |own: &Comparison| matches!(own, Comparison::Less | Comparison::AtMost);
        match (&self.says, later) {
            (Says::Links(own), Says::Links(next)) => match (&own[..], &next[..]) {
                ([(low, first, name)], [(other_name, second, high), ..]) => {
                    [first, second].into_iter().all(is_ascending)
                        && [name, other_name].into_iter().all(is_name)
                        && !is_name(low)
                        && !is_name(high)
                        && name.compact() != other_name.compact()
                }
                _ => false,
            },
            _ => false,
        }
    }

    /// Whether the condition's words come before its names, as in "positive x", so that further names belong to it.
    fn takes_more_names(&self) -> bool {
        let is_last = |subject: &Part| subject.chars.last() == self.part.chars.last();
        matches!(&self.says, Says::Properties(subjects, _) if subjects.last().is_some_and(is_last))
    }
}

impl Pasted {
    /// Adds a condition, or a remark. It may go on from the clause before it, as in "x and y are integers".
    pub(super) fn condition(
        &mut self,
        clause: &Part,
        is_declared: IsDeclared,
    ) -> Result<(), Diagnostic> {
        let mut part = clause.with_commas();
        let mut says = part.says(is_declared);
        if let Some(earlier) = self.conditions.last().filter(|_| self.follows_condition) {
            let starts_with_name = part.name_length() > 0;
            let is_continued = match (&earlier.says, &says) {
                (Says::Names, _) => starts_with_name,
                (_, Says::Names) => earlier.takes_more_names(),
                _ => false,
            };
            let is_ambiguous = earlier.is_open_range(&says);
            if is_continued || is_ambiguous {
                part = earlier.part.joined(", ", &part);
                says = if is_ambiguous {
                    Says::Unread
                } else {
                    part.says(is_declared)
                };
                self.conditions.pop();
            }
        }
        // If the condition names a finite field, that is the field of the problem.
        let tokens = part.tokens();
        let is_membership =
            |token: &&Token| token.kind == Kind::Condition && part.at(token.range.start) == '∈';
        if let Some(sign) = tokens.iter().find(is_membership) {
            let (set, moduli) = (part.after(sign.range.end), self.moduli.len());
            self.field(&set, true)?;
            if self.moduli.len() > moduli {
                let subjects = part.slice(0..sign.range.start).subjects();
                let nonzero = set
                    .contains_any(&['*'])
                    .then_some(Property::Sign(Comparison::NotEqual));
                says = Says::Properties(subjects, nonzero.into_iter().collect());
            }
        }
        self.conditions.push(SideCondition {
            part,
            says,
            is_explicit: false,
            is_implied: false,
        });
        self.is_condition = true;
        Ok(())
    }

    /// Whether the previous clause was a bare list of names.
    pub(super) fn follows_names(&self) -> bool {
        self.follows_condition
            && self
                .conditions
                .last()
                .is_some_and(|last| matches!(last.says, Says::Names))
    }

    /// Reads "in ℤ" after a bare list of names.
    pub(super) fn names_in(
        &mut self,
        set: &Part,
        is_declared: IsDeclared,
    ) -> Result<(), Diagnostic> {
        let names = self.conditions.pop().expect("a list of names came before");
        self.follows_condition = false;
        self.condition(&names.part.joined(" ∈ ", set), is_declared)
    }

    /// Adds the condition that every variable lies in a set, which a label or a field implies.
    pub(super) fn implied_condition(&mut self, set: &Part, properties: Option<Vec<Property>>) {
        self.conditions.push(SideCondition {
            part: set.clone(),
            says: properties.map_or(Says::Unread, |own| Says::Properties(Vec::new(), own)),
            is_explicit: false,
            is_implied: true,
        });
    }

    /// Adds the conditions of a text that is given apart from the equations.
    pub fn read_given(&mut self, text: &Text, is_declared: IsDeclared) -> Result<(), Diagnostic> {
        let mut own = Pasted::default();
        let whole = Part::whole(&own.without_markup(text))?;
        let lead = Part {
            text: whole.text.clone(),
            chars: Vec::new(),
        };
        own.list(
            &lead.joined("where ", &whole),
            super::Context::outermost(is_declared),
        )?;
        let is_condition = |own: &SideCondition| !matches!(own.says, Says::Names | Says::Unread);
        let are_all_conditions =
            own.equations.is_empty() && own.definitions.is_empty() && own.moduli.is_empty();
        if own.conditions.is_empty()
            || !are_all_conditions
            || !own.conditions.iter().all(is_condition)
        {
            let error = text.error("this is no condition that is understood");
            return Err(error.hint("compare two formulas with !=, <, <=, > or >=; an equation belongs with the other equations"));
        }
        let explicit = |own: SideCondition| SideCondition {
            is_explicit: true,
            ..own
        };
        self.conditions
            .extend(own.conditions.into_iter().map(explicit));
        Ok(())
    }
}
