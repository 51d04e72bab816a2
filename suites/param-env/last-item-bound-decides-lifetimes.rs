// Of two bounds of an opaque type that differ in lifetimes alone, the last one written proves the goal.
//@ check-pass
//@ edition: 2021

trait Borrows<'a> {}
impl<'a> Borrows<'a> for u8 {}

fn both<'first, 'last>() -> impl Borrows<'first> + Borrows<'last> {
    0u8
}

fn needs<'a, T: Borrows<'a>>(_: T) {}

fn caller<'first, 'last>() {
    needs::<'last, _>(both::<'first, 'last>());
}

fn main() {}
