// A body defines the opaque types that its attribute, its own aliases or its signature lead to, nested ones too.
//@ check-pass
//@ edition: 2021
//@ revisions: old next
//@[next] compile-flags: -Znext-solver
#![feature(type_alias_impl_trait, impl_trait_in_assoc_type)]

type Element = impl Copy;
type Elements = impl Iterator<Item = Element>;

#[define_opaque(Elements)]
fn elements() -> Elements {
    [1u8].into_iter()
}

struct Letters;

impl IntoIterator for Letters {
    type Item = impl Copy;
    type IntoIter = impl Iterator<Item = Self::Item>;
    fn into_iter(self) -> Self::IntoIter {
        "ab".chars()
    }
}

fn main() {
    type Local = impl Copy;
    let pair: Local = (1u8, 2u8);
    let (_, _): (u8, u8) = pair;
}
