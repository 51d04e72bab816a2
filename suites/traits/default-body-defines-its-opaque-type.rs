// The bounds of a trait method's `impl Trait` are proved of what its default body returns, even inside a `dyn` type.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Source {
    fn bytes<'a>(&'a self) -> Box<dyn Iterator<Item = impl IntoIterator<Item = u8>>> {
        Box::new(std::iter::once([]))
    }
}

fn main() {}
