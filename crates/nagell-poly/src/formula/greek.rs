//! The Greek letters, which the reader takes for their names and the writers print for them.

const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon \
phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";
const LETTERS: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

/// Each Greek letter that does not look like a Latin letter, after its name.
pub fn greek() -> impl Iterator<Item = (&'static str, char)> {
    NAMES.split(' ').zip(LETTERS.chars())
}

/// The Greek letter with this name.
pub fn greek_letter(name: &str) -> Option<char> {
    greek()
        .find(|(known, _)| *known == name)
        .map(|(_, letter)| letter)
}
