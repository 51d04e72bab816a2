// A call at compile time needs `const` impls for the callee's `[const]` bounds, and for those of the impls.
//@ revisions: old next
//@[next] compile-flags: -Znext-solver
#![feature(const_trait_impl)]

const trait Weigh { fn weigh(&self) -> u32; }
struct Feather;
struct Rock;
struct Bag<T>(T);
impl const Weigh for Feather { fn weigh(&self) -> u32 { 1 } }
impl Weigh for Rock { fn weigh(&self) -> u32 { 9 } }
impl<T: [const] Weigh> const Weigh for Bag<T> { fn weigh(&self) -> u32 { self.0.weigh() } }

const fn twice<T: [const] Weigh>(item: &T) -> u32 { item.weigh() * 2 }
const LIGHT: u32 = twice(&Bag(Feather));
const HEAVY: u32 = twice(&Bag(Rock)); //~ ERROR `Rock: const Weigh` is not satisfied

fn main() { twice(&Bag(Rock)); }
