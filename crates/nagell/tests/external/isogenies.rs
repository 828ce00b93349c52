//! `compare` against gp's isogeny classes and counts of points.

use crate::gp::gp;
use crate::support::verified;

#[test]
fn each_member_of_a_class_has_the_degree_that_ellisomat_gives() {
    // The classes 11a, 14a, 15a, 26b and 27a hold every prime that is looked for, and degrees up to 25.
    let script = "default(debugmem, 0); default(parisizemax, 2^29);\nforeach([[0,-1,1,0,0], [1,0,1,-1,0], [1,1,1,0,0], [1,-1,1,-3,3], [0,0,1,0,0]], a, \
        [L, M] = ellisomat(ellinit(a), 0, 1); for(i = 2, #L, print(a, \";\", L[i], \";\", M[1,i], \";\", ellinit(L[i]).j == ellinit(a).j)))";
    let lines = gp(script);
    assert_eq!(lines.len(), 18);
    for line in lines {
        let [first, second, degree, is_same_j] = line.split(';').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let answer = verified(&["compare", first, second]);
        match is_same_j {
            "1" => assert_eq!(answer["relation"], "twist"),
            _ => assert!(
                answer["relation"] == "isogenous"
                    && answer["degree"] == degree.parse::<u64>().unwrap(),
                "{line}"
            ),
        }
    }
}

#[test]
fn over_a_finite_field_different_means_another_count() {
    let (mut rng, mut seen) = (
        fastrand::Rng::with_seed(22),
        std::collections::BTreeSet::new(),
    );
    for p in [2, 3, 5, 7, 13, 31].into_iter().cycle().take(48) {
        let draw = |rng: &mut fastrand::Rng| format!("{:?}", [(); 5].map(|()| rng.u32(..p)));
        let (first, second) = (draw(&mut rng), draw(&mut rng));
        let script = format!(
            "foreach([{first}, {second}], a, E = ellinit(a, {p}); print(if(#E, [ellcard(E), lift(E.j)], 0)))"
        );
        let [own, other] = &gp(&script)[..] else {
            panic!("{script}")
        };
        let (Some((count, j)), Some((other_count, other_j))) =
            (own.split_once(','), other.split_once(','))
        else {
            continue;
        };
        let answer = verified(&["compare", &first, &second, "--mod", &p.to_string()]);
        let relation = answer["relation"].as_str().unwrap();
        let allowed: &[&str] = match (j == other_j, count == other_count) {
            (true, true) => &["isomorphic", "twist"],
            (true, false) => &["twist"],
            (false, true) => &["isogenous", "unknown"],
            (false, false) => &["different"],
        };
        assert!(
            allowed.contains(&relation),
            "{first} {second} {p}: {relation}"
        );
        seen.insert(relation.to_string());
    }
    assert!(seen.len() >= 3, "{seen:?}");
}

#[test]
fn a_large_field_is_counted_by_gp() {
    assert_eq!(
        verified(&["compare", "[1, 2]", "[1, 3]", "--mod", "2^61-1"])["relation"],
        "different"
    );
}
