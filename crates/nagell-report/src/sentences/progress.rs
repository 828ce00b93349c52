//! The names of the stages of the work, for the progress line and for a message that a limit was reached.

use nagell_arithmetic::task::Task;
use nagell_core::Stage;

/// The name of a stage of a derivation.
pub fn stage(stage: Stage) -> String {
    match stage {
        Stage::Invariants => "the reduction and the invariants (1 of 5)".into(),
        Stage::Search => "the search for a point (2 of 5)".into(),
        Stage::Obstructions => "the search for an obstruction (2 of 5)".into(),
        Stage::Height(height) => format!("the search up to height {height} (2 of 5)"),
        Stage::Model => "the shortest model (3 of 5)".into(),
        Stage::Discriminant => "the discriminant (4 of 5)".into(),
        Stage::Maps => "the maps (5 of 5)".into(),
        Stage::Step(number) => format!("step {number}"),
    }
}

/// The name of a stage of solving or of comparing.
pub fn task(task: Task) -> &'static str {
    match task {
        Task::Factoring => "factoring the discriminant",
        Task::Descent => "the descent",
        Task::GeneratorSearch => "the search for generators",
        Task::HeegnerPoint => "a Heegner point",
        Task::PointSearch => "the search for points",
        Task::LSeries => "the L-series",
        Task::IntegerSolutions => "the integer solutions",
        Task::Saturation => "the saturation",
        Task::Certifying => "the proof of the class group",
        Task::Torsion => "the torsion",
        Task::Sections => "the sections",
        Task::RankBounds => "the bounds on the rank",
        Task::Covering => "the covering",
        Task::Solutions => "the solutions",
        Task::Counting => "counting the points",
        Task::FiniteOrder => "the orders of the sections",
        Task::LargerTorsion => "the members with more torsion",
        Task::Sums => "the sums",
        Task::Relations => "the orders and the relations",
        Task::Heights => "the heights",
        Task::Isomorphisms => "the isomorphisms",
        Task::Isogenies => "the isogenies",
    }
}
