// A `macro` item needs the feature `decl_macro`.

macro nothing() {} //~ ERROR `macro` is experimental

fn main() {}
