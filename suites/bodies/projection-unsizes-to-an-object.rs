// A box of an associated type coerces to a trait object when a where clause gives it the trait.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Shape {}
trait Factory { type Product; }

fn erase<F: Factory>(product: Box<F::Product>) -> Box<dyn Shape>
where
    F::Product: Shape + 'static,
{
    product
}

fn main() {}
