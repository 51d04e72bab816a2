// A parameter with two lifetime bounds gives a `dyn` argument no default.

trait Shape {}
struct Both<'a, 'b, T: ?Sized + 'a + 'b>(&'a T, &'b T);

fn ambiguous<'a, 'b>(_: Both<'a, 'b, dyn Shape>) {}
//~^ ERROR cannot deduce the lifetime bound for this trait object type from context

fn main() {}
