//! Counting the points of a curve modulo a small prime, one abscissa at a time.
//!
//! For an odd prime, completing the square turns the curve into η² = 4x³ + b₂x² + 2b₄x + b₆. Each x then gives as many
//! points as the right side has square roots. See Silverman, The Arithmetic of Elliptic Curves, V.1.

/// The number of points, O included, on η² = f(x) modulo an odd prime below 2³¹. `cubic` holds the residues of the
/// coefficients of f, the constant first.
pub fn count_points(cubic: [u64; 4], p: u64) -> u64 {
    let mut square_roots = vec![0; p as usize];
    for eta in 0..p {
        square_roots[(eta * eta % p) as usize] += 1;
    }
    let value_at = |x: u64| cubic.iter().rev().fold(0, |value, c| (value * x + c) % p);
    let affine_points: u64 = (0..p).map(|x| square_roots[value_at(x) as usize]).sum();
    affine_points + 1
}

#[cfg(test)]
mod tests {
    use super::count_points;

    #[test]
    fn the_counts_of_11a3_are_those_of_its_modular_form() {
        // y² + y = x³ − x² has a₃ = −1, a₅ = 1, a₇ = −2 and a₁₃ = 4.
        let counts = [3, 5, 7, 13].map(|p| count_points([1, 0, 4 * p - 4, 4], p));
        assert_eq!(counts, [5, 5, 10, 10]);
    }
}
