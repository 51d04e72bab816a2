// The `[const]` bounds of an associated or opaque type hold where its owner is `const`, and bind its definition.
//@ revisions: old next
//@[next] compile-flags: -Znext-solver
#![feature(const_trait_impl)]

const trait Make { fn make(); }
const trait Factory { type Product: [const] Make; }
impl Make for u8 { fn make() {} }
impl const Make for u16 { fn make() {} }
impl Factory for () { type Product = u8; }
impl const Factory for u8 { type Product = u8; } //~ ERROR `u8: [const] Make` is not satisfied

const fn hidden() -> impl [const] Make + Copy { 0u16 }
const fn by_value<T: [const] Make + Copy>(_: T) {}
const fn fine<F: [const] Factory>() { F::Product::make(); by_value(hidden()) }
const fn unmet<F: Factory>() { F::Product::make() } //~ ERROR `F: [const] Factory` is not satisfied

fn main() {}
