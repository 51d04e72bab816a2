// Enabling a feature of the language or the library that is stable by now is a warning.
//@ check-pass

#![feature(let_else)] //~ WARN the feature `let_else` has been stable since 1.65.0 and no
#![feature(iter_zip)] //~ WARN the feature `iter_zip` has been stable since 1.59.0 and no

fn main() {}
