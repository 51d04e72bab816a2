// Two where clauses that ask different things of lifetimes leave a goal ambiguous.
//@ compile-flags: -Znext-solver
trait Spans<'from, 'to> {}

fn any<'from, 'to, T: Spans<'from, 'to>>() {}

fn both<'a, 'b, T: Spans<'a, 'b> + Spans<'b, 'a>>() {
    any::<T>(); //~ ERROR type annotations needed
}

fn main() {}
