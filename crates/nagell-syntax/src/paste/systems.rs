//! The fields of Sage, Magma and gp that have a modulus or a generator.

use nagell_poly::primes;
use nagell_report::Flag;

use super::{Part, Pasted};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;
use crate::source::Text;

/// The constructors whose argument is the order of a finite field.
pub(super) const FINITE_FIELDS: &str = "GF FiniteField GaloisField";
/// The constructors whose argument is a modulus.
pub(super) const RESIDUE_RINGS: &str = "Zmod Integers IntegerModRing";
/// The constructors whose argument gives the relation of a generator.
pub(super) const ALGEBRAIC: &str =
    "NumberField QuadraticField CyclotomicField nfinit bnfinit Mod ffgen";
/// The largest n for which the field of n-th roots of unity is read.
const LARGEST_CONDUCTOR: u32 = 200;

pub(super) fn not_understood(place: &Text) -> Diagnostic {
    let error = place.error("this declaration is not understood");
    error.hint(prose![
        "leave it out; give the variables with ",
        Flag::Vars,
        ", and the field with ",
        Flag::Mod,
        " and ",
        Flag::Where
    ])
}

impl Pasted {
    /// Reads a call that makes a field. `named` is the name that the left side gives its generator.
    pub(super) fn made_field(
        &mut self,
        call: &Text,
        named: Option<&Text>,
    ) -> Result<(), Diagnostic> {
        let (maker, arguments) = call.call().ok_or_else(|| not_understood(call))?;
        let (quoted, arguments): (Vec<Text>, Vec<Text>) = arguments
            .into_iter()
            .partition(|text| text.as_str().contains(['\'', '"']));
        let name = named.cloned().or(quoted.first().and_then(|text| {
            text.as_str()
                .split(['\'', '"'])
                .nth(1)
                .map(|name| call.rewritten(name))
        }));
        self.symbols.extend(name.clone());
        let name = name.as_ref().map(Text::as_str);
        match (maker, &arguments[..], name) {
            ("Integers", [nothing], _) if nothing.as_str().is_empty() => Ok(()),
            (_, [modulus], _) if is_among(maker, RESIDUE_RINGS) => self.residue_ring(modulus),
            (_, [order, more @ ..], _) if is_among(maker, FINITE_FIELDS) || maker == "ffgen" => {
                self.finite_field(order, more, name)
            }
            ("NumberField", [polynomial], Some(name)) => self.adjoin_root(polynomial, name),
            ("nfinit" | "bnfinit", [polynomial, ..], _) => self.residue_ring(polynomial),
            ("Mod", [value, polynomial], Some(name))
                if unknown_of(polynomial).as_deref() == Some(value.as_str()) =>
            {
                self.adjoin_root(polynomial, name)
            }
            ("QuadraticField", [square], Some(name)) => {
                self.relate(call, &format!("{name}^2 = {}", square.as_str()))
            }
            ("QuadraticField", [square], None) => {
                self.elements.push(Part::whole(
                    &call.rewritten(&format!("sqrt({})", square.as_str())),
                )?);
                Ok(())
            }
            ("CyclotomicField", [n], _) => {
                let n = n
                    .as_str()
                    .parse()
                    .ok()
                    .filter(|n| (1..=LARGEST_CONDUCTOR).contains(n))
                    .ok_or_else(|| not_understood(n))?;
                self.relate(call, &cyclotomic(n, name.unwrap_or(&format!("zeta{n}"))))
            }
            _ => Err(not_understood(call)),
        }
    }

    /// Reads `GF(q)`, Magma's `GF(p, n)`, or Sage's `GF(q, modulus=…)`.
    fn finite_field(
        &mut self,
        order: &Text,
        more: &[Text],
        name: Option<&str>,
    ) -> Result<(), Diagnostic> {
        let mut order = order.clone();
        for argument in more {
            let relation = argument
                .as_str()
                .strip_prefix("modulus")
                .map(|rest| rest.trim_start_matches([' ', '=']));
            match (relation, name) {
                (Some(relation), Some(name)) => {
                    self.adjoin_root(&argument.rewritten(relation), name)?
                }
                _ if argument.as_str().parse::<u16>().is_ok() => {
                    order = order.rewritten(&format!("({})^{}", order.as_str(), argument.as_str()));
                }
                _ => return Err(not_understood(argument)),
            }
        }
        let order = Part::whole(&order)?;
        self.orders.push(order.compact());
        self.moduli.push(order);
        Ok(())
    }

    /// Reads the ring of residues modulo a number. As in gp, the modulus may be a polynomial, whose variable is then
    /// the generator.
    pub(super) fn residue_ring(&mut self, modulus: &Text) -> Result<(), Diagnostic> {
        match unknown_of(modulus) {
            Some(unknown) => self.adjoin_root(modulus, &unknown),
            None => {
                self.moduli.push(Part::whole(modulus)?);
                Ok(())
            }
        }
    }

    fn adjoin_root(&mut self, polynomial: &Text, name: &str) -> Result<(), Diagnostic> {
        let unknown = unknown_of(polynomial).ok_or_else(|| {
            polynomial
                .error("expected a polynomial in one variable here")
                .hint("write it out, as in x^2 + 1")
        })?;
        self.relate(polynomial, &polynomial.as_str().replace(&unknown, name))
    }

    fn relate(&mut self, place: &Text, relation: &str) -> Result<(), Diagnostic> {
        let relation = Part::whole(&place.rewritten(relation))?;
        if self
            .relations
            .iter()
            .all(|known| known.compact() != relation.compact())
        {
            self.relations.push(relation);
        }
        Ok(())
    }
}

/// The variable of a polynomial in one variable, of which some power is written.
fn unknown_of(polynomial: &Text) -> Option<String> {
    let text = polynomial.as_str();
    let mut words = text
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty());
    let first = words.next()?;
    let has_power = ["^", "**"]
        .iter()
        .any(|sign| text.replace(' ', "").contains(&format!("{first}{sign}")));
    (has_power && words.all(|word| word == first)).then(|| first.into())
}

/// The cyclotomic polynomial, as the product of (zᵈ − 1)^μ(n/d) over the divisors d of n.
fn cyclotomic(n: u32, z: &str) -> String {
    let mut factors = vec![(n, '*')];
    for p in primes(2)
        .map(|p| p as u32)
        .take_while(|&p| p <= n)
        .filter(|&p| n.is_multiple_of(p))
    {
        let further: Vec<_> = factors
            .iter()
            .map(|&(d, sign)| (d / p, if sign == '*' { '/' } else { '*' }))
            .collect();
        factors.extend(further);
    }
    factors.iter().fold("1".into(), |product, (d, sign)| {
        format!("{product}{sign}({z}^{d}-1)")
    })
}
