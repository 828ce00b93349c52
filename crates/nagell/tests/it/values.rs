//! The library gives and takes values, beside strings.

use nagell::{
    BigInt, BigRational, ComparisonEvidence, Control, Evidence, HowMany, Hypothesis, Kodaira,
    Limit, Point, Problem, Reason, Regulator, compare,
};

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

#[test]
fn a_complete_list_of_integer_solutions_names_its_bound() {
    // Fermat's solutions are (3, ±5), whose canonical height is about 1.35.
    let found = Problem::new(["y^2 = x^3 - 2"])
        .integers(true)
        .solve()
        .unwrap();
    assert_eq!(found.reason(), Some(Reason::EllipticLogarithms));
    assert!(found.complete() && found.saturated() && found.points().unwrap().len() == 2);
    let is_bound =
        |step: &Evidence| matches!(step, Evidence::EllipticLogarithms { height: 2..=30, .. });
    assert!(found.evidence().iter().any(is_bound));
}

#[test]
fn the_evidence_of_a_family_names_its_theorems_and_their_numbers() {
    // The fibres are III* and three I1, so the lattice of sections is A₁*, whose determinant is 1/2 (Oguiso and Shioda).
    let found = Problem::new(["y^2 = x^3 + t x + 1"]).solve().unwrap();
    assert_eq!(
        (found.verdict(), found.reason()),
        (HowMany::Infinite, Some(Reason::InfiniteOrder))
    );
    assert!(matches!(
        found.evidence()[..],
        [
            Evidence::DivisionPolynomials { .. },
            Evidence::HeightPairing { bound: 1, .. },
            Evidence::ShiodaTate { bound: 1, .. },
            Evidence::ShiodaDeterminant { .. },
            Evidence::BirationalMap
        ]
    ));
    assert!(found.limits().is_empty());
    let open = Problem::new(["y^2 = x^3 + (t^5 + 3) x + 1"])
        .solve()
        .unwrap();
    assert!(matches!(open.limits()[..], [Limit::SectionSieve { .. }]) && !open.saturated());
    assert_eq!(found.regulator_value(), Some(Regulator::Exact(ratio(1, 2))));
    assert!(found.hypotheses().is_empty() && found.saturated());
    assert_eq!(
        found.reasons().unwrap()[0],
        "The model has a section of infinite order."
    );
    for point in found.points().unwrap() {
        let curve = found.derivation();
        assert_eq!(
            curve
                .preimage(&curve.image(&point).unwrap())
                .unwrap()
                .to_rationals(),
            point.to_rationals()
        );
    }
}

#[test]
fn a_regulator_and_a_kodaira_type_are_values() {
    let curve = Problem::new(["y^2 + y = x^3 - x"]);
    let regulator = curve.solve().unwrap().regulator_value();
    assert!(
        matches!(regulator, Some(Regulator::Approximate(own)) if (own - 0.051_111_408_24).abs() < 1e-10)
    );
    let legendre = Problem::new(["y^2 = x(x - 1)(x - t)"])
        .fibres()
        .unwrap()
        .fibres()
        .unwrap();
    let types: Vec<Kodaira> = legendre.iter().map(|fibre| fibre.kodaira_type).collect();
    assert_eq!(types, [Kodaira::I(2), Kodaira::I(2), Kodaira::IStar(2)]);
    assert_eq!(
        (types[2].components(), types[2].to_string()),
        (7, legendre[2].kodaira.clone())
    );
}

#[test]
fn a_point_may_have_more_digits_than_typed_input() {
    let curve = Problem::new(["y^2 = x^3 + 1"]).derive().unwrap();
    let scale = BigInt::from(10).pow(30_000);
    let point = Point::new([&scale * 2, &scale * 3, scale]);
    assert_eq!(curve.preimage(&point).unwrap(), Point::new([2, 3]));
    assert!(curve.back(&point.to_string()).is_err());
    assert!(
        curve
            .image(&Point::new([2, 4]))
            .unwrap_err()
            .message()
            .contains("not on the curve")
    );
    assert!(curve.image(&Point::new([0_i64; 0])).is_err());
}

#[test]
fn a_denominator_that_the_characteristic_divides_is_an_error() {
    let curve = Problem::new(["y^2 = x^3 + 1"])
        .modulus("7")
        .derive()
        .unwrap();
    assert!(
        curve
            .image(&Point::new([ratio(1, 7), ratio(1, 1)]))
            .is_err()
    );
    assert_eq!(
        curve
            .image(&Point::new([ratio(1, 4), ratio(3, 1)]))
            .unwrap(),
        Point::new([2, 3, 1])
    );
}

#[test]
fn a_comparison_gives_its_witness_and_its_hypothesis() {
    let [first, second] = ["y^2 = x^3 + x + t", "y^2 = x^3 + x"]
        .map(|equation| Problem::new([equation]).modulus("2^521 - 1"));
    let found = compare(first, second, &Control::default()).unwrap();
    let evidence = found.evidence().unwrap();
    assert!(
        matches!(&evidence[1], ComparisonEvidence::PoleOfJ { place, .. } if place.as_str().starts_with("t-")),
        "{evidence:?}"
    );
    assert_eq!(
        found.hypotheses(),
        [Hypothesis::ProbablePrime(BigInt::from(2).pow(521) - 1)]
    );
    assert!(found.reason().unwrap().contains("has a pole"));
}
