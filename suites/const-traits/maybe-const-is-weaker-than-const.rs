// `[const]` holds only for the item's own calls; `const` holds in its constants too. Both reach supertraits.
//@ revisions: old next
//@[next] compile-flags: -Znext-solver
#![feature(const_trait_impl)]

const trait Base { fn base() -> u8; }
const trait Derived: [const] Base {}

const fn maybe<T: [const] Derived>() -> u8 { T::base() }
fn always<T: const Derived>() -> u8 { const { T::base() } }
const fn too_weak<T: [const] Derived>() -> u8 { const { T::base() } } //~ ERROR `T: const Base` is not satisfied
const fn never<T: Derived>() -> u8 { T::base() } //~ ERROR `T: [const] Base` is not satisfied

fn main() {}
