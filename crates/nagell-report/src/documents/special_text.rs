//! The result of `special` as a theorem: a table of the larger torsion groups, and then the sections and complex
//! multiplication.

use nagell_arithmetic::verdict::HowMany;
use nagell_core::geometry::Point;
use nagell_core::special::{Case, FiniteOrder, Larger, Member, Rest, Symmetry, discriminant_of};
use nagell_poly::{Formula, Fraction, Poly};

use super::SpecialDocument;
use crate::document::{Block, paragraph};
use crate::prose::{Flag, Prose};
use crate::spelling;

/// The new solutions of one row, the conditions for one group, or those for one order take at most this many characters.
const LONGEST: usize = 500;

/// Whether some formulas are too long to be printed in the text.
fn are_long(formulas: &[Formula]) -> bool {
    formulas.iter().map(Formula::length).sum::<usize>() > LONGEST
}

/// Some formulas, or else where to find them, if they are long.
fn unless_long(formulas: Vec<Formula>, print: impl FnOnce(Vec<Formula>) -> Prose) -> Prose {
    if are_long(&formulas) {
        return prose![
            "formulas that are too long to print; ",
            Flag::Format.with("json"),
            " gives them"
        ];
    }
    print(formulas)
}

impl SpecialDocument<'_> {
    /// Everything but the input and the model, under headings of some level.
    pub(super) fn findings(&self, level: u8) -> Vec<Block> {
        let mut blocks = vec![Block::Heading(level, "Members with more torsion".into())];
        blocks.extend(self.torsion());
        if !self.special.finite_order.is_empty() {
            blocks.push(Block::Heading(
                level,
                "Members at which a section has finite order".into(),
            ));
            blocks.extend(
                self.special
                    .finite_order
                    .iter()
                    .flat_map(|own| self.orders(own)),
            );
        }
        if let Some(statement) = self.complex_multiplication() {
            blocks.push(Block::Heading(
                level,
                "Members with complex multiplication".into(),
            ));
            blocks.extend(statement);
        }
        blocks.extend(self.caveats().into_iter().map(paragraph));
        blocks
    }

    fn torsion(&self) -> Vec<Block> {
        let larger = &self.special.larger;
        let generic = prose!["The torsion of the family is ", self.special.torsion, "."];
        let cases = || larger.iter().flat_map(|own| &own.cases);
        let mut blocks = Vec::new();
        if larger.is_empty() {
            return vec![paragraph(prose![
                generic,
                " By Mazur's theorem, no member has more."
            ])];
        } else if cases().next().is_none() {
            blocks.push(paragraph(generic));
        } else {
            let is_complete = larger
                .iter()
                .all(|own| own.rest == Rest::Nothing || own.cases.is_empty());
            blocks.push(paragraph(prose![
                generic,
                " The torsion of a smooth member contains one of the following groups ",
                if is_complete {
                    "exactly in these cases"
                } else {
                    "in these cases"
                },
                self.ranges_of_symbols(cases()),
                ".",
                self.meaning_of_new()
            ]));
            blocks.push(self.table());
        }
        blocks.extend(self.what_is_proved().into_iter().map(paragraph));
        blocks.extend(self.necessary_conditions());
        blocks
    }

    /// What the table means by a new solution, if the family has solutions of infinite order that it may name.
    fn meaning_of_new(&self) -> Option<&'static str> {
        let has_solutions = self.answer.derivation.isomorphism().is_some();
        (has_solutions && !self.special.finite_order.is_empty()).then_some(
            " A solution is new if it has finite order there, but not in the whole family.",
        )
    }

    /// A sentence for the groups that never occur, and one for each way in which a list may be incomplete.
    fn what_is_proved(&self) -> Vec<Prose> {
        let larger = &self.special.larger;
        let is_listed_in_full = |own: &Larger| own.rest == Rest::Nothing && !own.cases.is_empty();
        let is_listed_in_part = |own: &Larger| own.rest != Rest::Nothing && !own.cases.is_empty();
        let mut sentences = Vec::new();
        if larger.iter().any(is_listed_in_part)
            && let Some(groups) = self.groups(is_listed_in_full, "and")
        {
            sentences.push(prose!["The list is complete for ", groups, "."]);
        }
        if let Some(groups) = self.groups(|own| own.verdict == HowMany::None, "or") {
            sentences.push(prose!["No member has ", groups, "."]);
        }
        if let Some(groups) = self.groups(|own| own.rest == Rest::Infinite, "and") {
            sentences.push(prose![
                "For ",
                groups,
                ", infinitely many members lie on a curve of genus 1 and positive rank, ",
                "and only a few of them are listed."
            ]);
        }
        sentences.extend(self.finite_by_faltings());
        if let Some(groups) = self.groups(|own| own.rest == Rest::Unknown, "or") {
            sentences.push(prose![
                "It is unknown which members have ",
                groups,
                ", besides any that are listed."
            ]);
        }
        if let Some(height) = larger.iter().filter_map(|own| own.searched).min() {
            sentences.push(prose![
                "Where a list is not complete, the parameter was searched ",
                format!("up to height {height} at least.")
            ]);
        }
        sentences
    }

    /// The groups whose entries pass a test, joined by a conjunction, unless there is no such group.
    fn groups(&self, is_meant: impl Fn(&Larger) -> bool, conjunction: &str) -> Option<Prose> {
        let meant = self.special.larger.iter().filter(|own| is_meant(own));
        let groups: Vec<_> = meant.map(|own| own.group).collect();
        (!groups.is_empty()).then(|| Prose::enumeration(groups, conjunction))
    }

    /// The sentence for the groups that have finitely many members which are not listed.
    fn finite_by_faltings(&self) -> Option<Prose> {
        let is_finite = |own: &Larger| own.rest == Rest::Finite;
        let groups = self.groups(is_finite, "or")?;
        let finite = self.special.larger.iter().filter(|own| is_finite(own));
        let mut cases = finite.flat_map(|own| &own.cases);
        let has_substitution = cases.any(|case| case.member.is_none());
        let has_scalings = self.own_space().parameters().len() > 1;
        Some(prose![
            "The members with ",
            groups,
            has_substitution.then_some(" that no substitution gives"),
            " are finitely many",
            has_scalings.then_some(" up to scaling"),
            ", by Faltings's theorem, and their list is perhaps not complete."
        ])
    }

    /// The clause that says what the new symbols of some cases stand for.
    fn ranges_of_symbols<'a>(&self, cases: impl Iterator<Item = &'a Case> + Clone) -> Prose {
        let space = &self.special.space;
        let occurs = |index: &usize| {
            let values = cases.clone().flat_map(|case| &case.values);
            values
                .flat_map(|value| [value.numerator(), value.denominator()])
                .any(|part| part.degree(*index) > 0)
        };
        let symbols: Vec<&str> = space
            .ring()
            .parameters()
            .filter(occurs)
            .map(|index| space.name_of(index))
            .collect();
        match symbols.len() {
            0 => Prose::default(),
            1 => prose![
                ", where ",
                Prose::list(symbols, "and"),
                " is any rational number"
            ],
            _ => prose![
                ", where ",
                Prose::list(symbols, "and"),
                " are any rational numbers"
            ],
        }
    }

    fn table(&self) -> Block {
        let (mut rows, mut is_folded) = (Vec::new(), false);
        for larger in &self.special.larger {
            // Only the first row of a group names that group.
            let mut group = Some(larger.group);
            for (index, case) in larger.cases.iter().enumerate() {
                if case.copy_of.is_none() {
                    rows.push(vec![
                        group.take().into(),
                        prose![self.condition(case), self.copies(larger, index)],
                        self.new_solutions(case, &mut is_folded),
                    ]);
                }
            }
        }
        let mut headings = vec![
            "Group".into(),
            "Condition".into(),
            prose!["New solutions", is_folded.then_some(", up to signs")],
        ];
        if self.answer.derivation.isomorphism().is_none() {
            headings.pop();
            rows.iter_mut().for_each(|row| drop(row.pop()));
        }
        Block::Table(headings, rows)
    }

    fn condition(&self, case: &Case) -> Prose {
        match &case.member {
            Some(member) => self.at(member),
            None => self.assignments(&case.values),
        }
    }

    /// The symmetries that give further cases from the case with this index.
    fn copies(&self, larger: &Larger, index: usize) -> Prose {
        let copies = larger.cases.iter().filter_map(|own| own.copy_of.as_ref());
        copies
            .filter(|(original, _)| *original == index)
            .map(|(_, symmetry)| prose!["; or with ", self.symmetry(symmetry)])
            .collect()
    }

    fn assignments(&self, values: &[Fraction]) -> Prose {
        Prose::join(
            self.values(values)
                .into_iter()
                .map(|(name, value)| Formula::from(&name).equals(value)),
            ", ",
        )
    }

    fn at(&self, member: &Member) -> Prose {
        prose![
            self.assignments(&member.at),
            member
                .is_degenerate
                .then_some(" (the equations degenerate)")
        ]
    }

    fn symmetry(&self, Symmetry(images): &Symmetry) -> Prose {
        let names = self.own_space().parameters();
        let moved: Vec<usize> = (0..names.len())
            .filter(|&place| images[place] != (place, false))
            .collect();
        if let [first, second] = moved[..]
            && images[first] == (second, false)
            && images[second] == (first, false)
        {
            return prose![
                Prose::list([&names[first], &names[second]], "and"),
                " exchanged"
            ];
        }
        let image = |&place: &usize| match images[place] {
            (other, true) => -Formula::from(&names[other]),
            (other, false) => Formula::from(&names[other]),
        };
        prose![
            Prose::list(moved.iter().map(image), "and"),
            " for ",
            Prose::list(moved.iter().map(|&place| &names[place]), "and")
        ]
    }

    /// The solutions that a case gains. Of those that differ by sign changes that keep the equations, one is shown, and
    /// `is_folded` is then set.
    fn new_solutions(&self, case: &Case, is_folded: &mut bool) -> Prose {
        let (curve, Some(points)) = (self.answer.derivation.curve(), &case.solutions) else {
            return "too much work".into();
        };
        let mut shown: Vec<&Point> = Vec::new();
        for point in points {
            if curve
                .sign_changes(point)
                .iter()
                .any(|changed| shown.contains(&changed))
            {
                *is_folded = true;
            } else {
                shown.push(point);
            }
        }
        let spelt = shown
            .iter()
            .map(|point| spelling::input_point(&self.special.space, curve, &curve.as_given(point)));
        match shown.len() {
            0 => "none".into(),
            _ => unless_long(spelt.collect(), |formulas| Prose::join(formulas, ", ")),
        }
    }

    /// The conditions for the groups of a family with several essential parameters.
    fn necessary_conditions(&self) -> Vec<Block> {
        let with_conditions = self
            .special
            .larger
            .iter()
            .filter(|own| self.special.essential > 1 && !own.conditions.is_empty());
        let item = |larger: &Larger| {
            let conditions = unless_long(self.conditions(larger), |formulas| {
                Prose::list(formulas, "or")
            });
            prose!["for ", larger.group, ": ", conditions]
        };
        let items: Vec<Prose> = with_conditions.map(item).collect();
        if items.is_empty() {
            return Vec::new();
        }
        let lead = prose![
            "At every member with a group, one of its polynomials has a rational root ",
            Formula::from(&self.unknown()),
            ":"
        ];
        vec![paragraph(lead), Block::Items(items)]
    }

    fn orders(&self, own: &FiniteOrder) -> Vec<Block> {
        let (derivation, space) = (self.answer.derivation, self.own_space());
        let section = match derivation.back(&own.section) {
            Some(place) => prose![
                "The solution ",
                spelling::input_point(space, derivation.curve(), &place.coordinates)
            ],
            None => prose!["The section ", spelling::model_point(space, &own.section)],
        };
        if own.members.is_empty() && own.conditions.is_empty() {
            return vec![paragraph(prose![
                section,
                " has infinite order at every smooth member."
            ])];
        }
        let at_member =
            |(member, order): &(Member, u32)| prose![format!("order {order} at "), self.at(member)];
        let of_order = |same: &[(Poly, u32)]| {
            let factors: Vec<Formula> = same.iter().map(|(poly, _)| space.text(poly)).collect();
            let vanishing = match &factors[..] {
                _ if are_long(&factors) => prose![
                    "one of some polynomials vanishes, which are too long to print; ",
                    Flag::Format.with("json"),
                    " gives them"
                ],
                [only] => only.clone().equals(0).into(),
                _ => Formula::product(factors.into_iter().map(Formula::as_factor))
                    .equals(0)
                    .into(),
            };
            prose![format!("order {} if and only if ", same[0].1), vanishing]
        };
        let by_order = own.conditions.chunk_by(|a, b| a.1 == b.1).map(of_order);
        vec![
            paragraph(prose![
                section,
                " has infinite order at a smooth member, except that it has:"
            ]),
            Block::Items(own.members.iter().map(at_member).chain(by_order).collect()),
        ]
    }

    fn complex_multiplication(&self) -> Option<Vec<Block>> {
        let item = |condition: Prose, discriminant: i64| {
            prose![
                condition,
                ", with the discriminant ",
                Formula::from(discriminant)
            ]
        };
        let items: Vec<Prose> = match (&self.special.cm, &self.special.cm_conditions) {
            (Some(members), _) => members
                .iter()
                .map(|(member, own)| item(self.at(member), *own))
                .collect(),
            (_, Some(conditions)) => conditions
                .iter()
                .map(|(poly, own)| item(self.own_space().text(poly).equals(0).into(), *own))
                .collect(),
            _ => match discriminant_of(&self.answer.derivation.model.equation)? {
                Some(own) => {
                    return Some(vec![paragraph(prose![
                        "Every member has it, with the discriminant ",
                        Formula::from(own),
                        "."
                    ])]);
                }
                None => Vec::new(),
            },
        };
        Some(match items.len() {
            0 => vec![paragraph("There is none.")],
            _ => vec![
                paragraph("They are exactly the smooth members with:"),
                Block::Items(items),
            ],
        })
    }
}
