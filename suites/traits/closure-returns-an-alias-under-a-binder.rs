// A closure becomes a function pointer whose result is an alias under a binder, known only from the call's result.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait View<'a> {
    type Of;
}
trait Shape {}

struct Boxed;
impl<'a> View<'a> for Boxed {
    type Of = Box<dyn Shape + 'a>;
}

fn map<A: for<'a> View<'a>, B: for<'a> View<'a>>(
    _: A,
    _: for<'a> fn(<A as View<'a>>::Of, &'a u8) -> <B as View<'a>>::Of,
) -> Option<B> {
    None
}

fn erase<A: for<'a> View<'a>>(from: A) -> Option<Boxed>
where
    for<'a> <A as View<'a>>::Of: Shape + 'static,
{
    map(from, |shape, _| Box::new(shape))
}

fn main() {}
