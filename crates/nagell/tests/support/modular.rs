//! Plain infix modulo a large prime, with each symbol at a value made from its name.

use std::iter::Peekable;
use std::str::Chars;

pub const PRIME: u128 = (1 << 63) - 25;

pub fn power(base: u128, exponent: u128) -> u128 {
    (0..64).rev().fold(1, |p, bit| {
        p * p % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME
    })
}

pub fn value(text: &str) -> u128 {
    let compact = text.replace(' ', "");
    let mut chars = compact.chars().peekable();
    let value = sum(&mut chars);
    assert_eq!(chars.next(), None, "not plain infix: {text}");
    value
}

/// The ratio of two lists of expressions, if they are proportional.
pub fn ratio(a: &[&str], b: &[&str]) -> Option<u128> {
    let pairs: Vec<_> = a.iter().zip(b).map(|(a, b)| (value(a), value(b))).collect();
    let ratio = pairs
        .iter()
        .find(|(_, b)| *b != 0)
        .map(|(a, b)| a * power(*b, PRIME - 2) % PRIME)?;
    (a.len() == b.len() && ratio != 0 && pairs.iter().all(|(a, b)| *a == b * ratio % PRIME))
        .then_some(ratio)
}

fn sum(chars: &mut Peekable<Chars>) -> u128 {
    let mut total = if chars.peek() == Some(&'-') {
        0
    } else {
        product(chars)
    };
    while let Some(sign) = chars.next_if(|c| "+-".contains(*c)) {
        total = (total
            + if sign == '+' {
                product(chars)
            } else {
                PRIME - product(chars)
            })
            % PRIME;
    }
    total
}

fn product(chars: &mut Peekable<Chars>) -> u128 {
    let mut total = factor(chars);
    while let Some(operator) = chars.next_if(|c| "*/".contains(*c)) {
        total = total
            * if operator == '*' {
                factor(chars)
            } else {
                power(factor(chars), PRIME - 2)
            }
            % PRIME;
    }
    total
}

fn factor(chars: &mut Peekable<Chars>) -> u128 {
    let base = if chars.next_if_eq(&'(').is_some() {
        let inner = sum(chars);
        assert_eq!(chars.next(), Some(')'));
        inner
    } else {
        let word: Vec<char> =
            std::iter::from_fn(|| chars.next_if(|c| c.is_ascii_alphanumeric() || *c == '_'))
                .collect();
        match word[0] {
            '0'..='9' => word.iter().fold(0, |n, c| {
                (n * 10 + u128::from(c.to_digit(10).unwrap())) % PRIME
            }),
            _ => word.iter().fold(7, |n, c| power(n + *c as u128, 65537)),
        }
    };
    if chars.next_if_eq(&'^').is_some() {
        power(base, factor(chars))
    } else {
        base
    }
}
