// An impl's items define the opaque associated types that their signatures name.
//@ check-pass
//@ edition: 2021
#![feature(impl_trait_in_assoc_type)]
struct S<T>(T);
impl<T> IntoIterator for S<T> {
    type Item = T;
    type IntoIter = impl Iterator<Item = T>;
    fn into_iter(self) -> Self::IntoIter { std::iter::once(self.0) }
}
trait Tr { type A<'a>: Sized where Self: 'a; type B; const C: Self::B; fn f<'a>(&'a self) -> Self::A<'a>; }
impl Tr for u8 { type A<'a> = impl Sized + 'a; type B = impl Sized; const C: Self::B = 1; fn f<'a>(&'a self) -> Self::A<'a> { self } }
fn main() { for x in S(1) { let _: i32 = x; } }
