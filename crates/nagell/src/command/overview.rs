//! The page of `nagell --help`. clap can list the commands only in one block, so they are grouped here.

/// A template of clap's. A test checks that it names every command.
pub const OVERVIEW: &str = "\
{about}

{usage-heading} {usage}

Which curve is this?
  derive       Find its Weierstrass form, or another named form, with the maps there and back
  map          Send points to the Weierstrass curve, or back
  compare      Say whether two curves are isomorphic, twists or isogenous, with the maps

What are its solutions?
  solve        Find the rational, integer or parametric solutions, with the rank and the torsion
  points       List small points, with their orders and multiples
  group        Add your own points, and find their orders, heights and relations
  parametrise  Parametrise a curve of genus 0, or show that it has no parametrisation

How does this family behave?
  fibres       List the singular fibres with their Kodaira types, or the bad primes over Q
  special      Find the members that have more torsion, or complex multiplication

Is my paper right?
  check        Prove or refute the formulas and theorems in some claim files
  verify       Prove a saved result from the file alone
  regenerate   Write all formulas and tables of your paper, or check that they are up to date
  paper        Compute the mathematics of arXiv:1906.10230 afresh, and check what it prints

How do I use nagell?
  help         Print the options and examples of a command, as in `nagell help solve`
  completions  Print a script that completes nagell's arguments in a shell

Options:
{options}

Examples:
  nagell derive --example progression
  nagell derive 'v^2 = u^3 + 6u^2 + u' --to edwards
  nagell solve 'y^2 = x^3 + 17' --integers
  nagell solve 'y^2 = x^3 - n^2 x' --each n=1..7
  nagell fibres 'y^2 = x(x - 1)(x - t)'
  nagell special 'y^2 = x^3 + k'
  nagell compare 'x^3 + y^3 = n' 'y^2 = x^3 - 432n^2'

Exit codes:
  0 done, 1 false or not the same, 2 cannot be read, 3 unsuitable curve or point, 4 past a limit, 5 a method failed
";

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::super::arguments::Arguments;
    use super::OVERVIEW;

    #[test]
    fn each_command_stands_under_one_question() {
        for command in Arguments::command().get_subcommands() {
            let line = format!("\n  {} ", command.get_name());
            assert_eq!(OVERVIEW.matches(&line).count(), 1, "{line}");
        }
    }
}
