//! Tests that need other programs. `make test` installs them; a missing one is a failure, not a skip.

#[path = "../support/mod.rs"]
mod support;

mod as_asked;
mod chromium;
mod each_key;
mod evidence;
mod gp;
mod isogenies;
mod pdflatex;
mod periods;
mod solve;
mod special;
