// An unknown feature is taken for a misspelling of an unstable one.
#![feature(trait_aliass)]
//~^ ERROR unknown feature `trait_aliass`

fn main() {}
