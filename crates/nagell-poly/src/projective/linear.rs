//! Vectors and small matrices of polynomials.

use crate::meter::parallel::in_parallel;
use crate::ring::poly::Poly;

/// The number of terms of some polynomials together.
pub fn terms(polys: &[Poly]) -> usize {
    polys.iter().map(Poly::len).sum()
}

/// The size to give [`in_parallel`] for work that only passes once over some polynomials, which is far cheaper than
/// multiplying or factoring them.
pub fn one_pass(polys: &[Poly]) -> usize {
    terms(polys) / 50
}

/// Whether every entry is 0.
pub fn is_zero(vector: &[Poly]) -> bool {
    vector.iter().all(Poly::is_zero)
}

/// The dot product.
pub fn dot(a: &[Poly], b: &[Poly]) -> Poly {
    a[0].ring().sum(a.iter().zip(b).map(|(a, b)| a * b))
}

/// The cross product.
pub fn cross(a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    in_parallel(
        terms(a) * terms(b) / 64,
        &[(1, 2), (2, 0), (0, 1)],
        |&(i, j)| &a[i] * &b[j] - &a[j] * &b[i],
    )
}

/// The basis dual to three vectors of length 3, times their determinant: the cofactors, by row.
pub fn dual_basis(rows: &[Vec<Poly>]) -> [Vec<Poly>; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| cross(&rows[i], &rows[j]))
}

/// The vector orthogonal to n − 1 vectors of length n, whose entries are their maximal minors.
pub fn orthogonal(rows: &[Vec<Poly>]) -> Vec<Poly> {
    let columns: Vec<usize> = (0..=rows.len()).collect();
    in_parallel(
        rows.iter().map(|row| terms(row)).sum(),
        &columns,
        |&column| {
            let without = |row: &Vec<Poly>| [&row[..column], &row[column + 1..]].concat();
            let minor = determinant(&rows.iter().map(without).collect::<Vec<_>>());
            if column % 2 == 0 { minor } else { -minor }
        },
    )
}

/// The determinant, by cofactors.
pub fn determinant(rows: &[Vec<Poly>]) -> Poly {
    if rows.len() <= 4 {
        return if rows.len() == 1 {
            rows[0][0].clone()
        } else {
            dot(&rows[0], &orthogonal(&rows[1..]))
        };
    }
    // Large matrices are sparse here, so a cofactor is formed only for an entry that is not 0.
    let term = |(column, entry): (usize, &Poly)| {
        let rest: Vec<Vec<Poly>> = rows[1..]
            .iter()
            .map(|row| [&row[..column], &row[column + 1..]].concat())
            .collect();
        entry * determinant(&rest) * if column % 2 == 0 { 1 } else { -1 }
    };
    rows[0][0].ring().sum(
        rows[0]
            .iter()
            .enumerate()
            .filter(|(_, entry)| !entry.is_zero())
            .map(term),
    )
}

/// The partial derivatives in the first n coordinates; for a linear form, its coefficients.
pub fn gradient(form: &Poly, n: usize) -> Vec<Poly> {
    (0..n).map(|index| form.derivative(index)).collect()
}

/// Those minors of some size of the Jacobian matrix, in the first n coordinates, that are not 0.
pub fn minors(equations: &[Poly], n: usize, size: usize) -> Vec<Poly> {
    let gradients: Vec<Vec<Poly>> = equations
        .iter()
        .map(|equation| gradient(equation, n))
        .collect();
    let mut found = Vec::new();
    for rows in subsets(equations.len(), size) {
        for columns in subsets(n, size) {
            let row = |&i: &usize| columns.iter().map(|&j| gradients[i][j].clone()).collect();
            found.push(determinant(&rows.iter().map(row).collect::<Vec<_>>()));
        }
    }
    found.retain(|minor| !minor.is_zero());
    found
}

/// The lists of k increasing numbers below n.
pub fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    crate::meter::budget::charge(200);
    if k == 0 {
        return vec![Vec::new()];
    }
    (k - 1..n)
        .flat_map(|last| {
            subsets(last, k - 1)
                .into_iter()
                .map(move |rest| [rest, vec![last]].concat())
        })
        .collect()
}

/// The matrix of second derivatives in the first n coordinates.
pub fn hessian(form: &Poly, n: usize) -> Vec<Vec<Poly>> {
    gradient(form, n)
        .iter()
        .map(|partial| gradient(partial, n))
        .collect()
}

/// The linear form with these coefficients.
pub fn linear_form(coefficients: &[Poly]) -> Poly {
    let ring = coefficients[0].ring();
    ring.sum(
        coefficients
            .iter()
            .enumerate()
            .map(|(index, coefficient)| coefficient * ring.variable(index)),
    )
}

/// The non-zero coefficients of the monomials in the coordinates.
pub fn coefficients(form: &Poly) -> Vec<Poly> {
    form.monomials()
        .into_iter()
        .map(|(_, coefficient)| coefficient)
        .collect()
}

/// The factor, in the parameters alone, common to some forms that are not all zero.
pub fn content(forms: &[Poly]) -> Poly {
    crate::ring::divisors::gcd(&in_parallel(one_pass(forms), forms, coefficients).concat())
}

/// The forms without their [`content`].
pub fn without_content(forms: &[Poly]) -> Vec<Poly> {
    let common = content(forms);
    in_parallel(
        if common.is_one() { 0 } else { one_pass(forms) },
        forms,
        |form| form / &common,
    )
}

/// The index of the shortest entry that is not zero. Of equally short entries, the last is taken.
pub fn simplest_entry(vector: &[Poly]) -> Option<usize> {
    let size = |entry: &Poly| (entry.len(), entry.total_degree(), entry.coefficient_bits());
    (0..vector.len())
        .rev()
        .filter(|&index| !vector[index].is_zero())
        .min_by_key(|&index| size(&vector[index]))
}
