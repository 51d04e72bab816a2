// Lifetimes that are hidden, unused or used once are linted on request.
#![deny(elided_lifetimes_in_paths, unused_lifetimes, single_use_lifetimes)]

struct View<'a>(&'a u8);

fn hidden(_: View) {} //~ ERROR hidden lifetime parameters in types are deprecated
fn unused<'a, T>(_: T) {} //~ ERROR lifetime parameter `'a` never used
fn once<'a>(_: &'a u8) {} //~ ERROR lifetime parameter `'a` only used once
fn twice<'a>(byte: &'a u8) -> &'a u8 { byte }

fn main() {}
