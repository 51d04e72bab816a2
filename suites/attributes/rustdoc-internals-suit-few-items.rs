// The arguments of `doc` that are for the standard library suit only some items.
#![feature(rustdoc_internals, doc_cfg)]
trait Tuple {}
#[doc(fake_variadic)]
//~^ ERROR `#[doc(fake_variadic)]` must be used on the first of a set of tuple or fn pointer trait impls with varying arity
impl<A, B> Tuple for (A, B) {}
#[doc(search_unbox)]
//~^ ERROR `#[doc(search_unbox)]` should be used on generic structs and enums
struct Plain;
#[doc(auto_cfg(conceal(unix)))]
//~^ WARN only `hide` or `show` are allowed in `#[doc(auto_cfg(...))]`
fn portable() {}

fn main() {}
