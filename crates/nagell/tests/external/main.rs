//! Tests that need other programs. `make test` installs them; a missing one is a failure, not a skip.

#[path = "../support/mod.rs"]
mod support;

mod as_asked;
mod certificates;
mod chromium;
mod claims;
mod each_key;
mod evidence;
mod gp;
mod group;
mod integers;
mod isogenies;
mod pdflatex;
mod periods;
mod ranks;
mod review;
mod sequel;
mod solve;
mod special;
mod tables;
