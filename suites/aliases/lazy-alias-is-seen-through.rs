// Impl headers, variance and implied outlives bounds see what a lazy type alias stands for.
//@ check-pass
//@ revisions: old next
//@[next] compile-flags: -Znext-solver
#![feature(lazy_type_alias)]
#![allow(incomplete_features)]

type Borrowed<'a, T> = &'a T;
type Named<'a, T> = Holder<'a, T>;

struct Holder<'a, T>(Borrowed<'a, T>);

impl<'a, T> Named<'a, T> {
    fn get(&self) -> &'a T {
        self.0
    }
}

fn shorten<'a>(holder: Holder<'static, u8>) -> Holder<'a, u8> {
    holder
}

fn main() {
    shorten(Holder(&1)).get();
}
