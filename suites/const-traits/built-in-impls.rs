// `Destruct` follows fields and `Drop` impls, and a function item is as `const` as its function.
#![feature(const_trait_impl, const_destruct)]
use std::marker::Destruct;

struct Quiet;
impl const Drop for Quiet { fn drop(&mut self) {} }
struct Loud;
impl Drop for Loud { fn drop(&mut self) {} }

const fn discard<T: [const] Destruct>(_: T) {}
const fn apply<F: [const] Fn() + Copy>(_: F) {}
const fn early() {}
fn late() {}

const fn fine() { discard((Quiet, [Some(Quiet)], std::mem::ManuallyDrop::new(Loud))); apply(early) }
const fn drops() { discard((Quiet, Loud)) } //~ ERROR `Loud: [const] Destruct` is not satisfied
const fn calls() { apply(late) } //~ ERROR is not satisfied

fn main() {}
