// Where no clause speaks of an associated type with a lifetime to infer, each of its arguments must outlive the bound.

trait View {
    type Of<'a>;
    fn of<'a>(x: &'a u8) -> Self::Of<'a>;
}

fn boxed<'a, V: View>(x: &'a u8) -> Box<dyn Send + 'a>
where
    V::Of<'a>: Send,
{
    Box::new(V::of(x))
    //~^ ERROR the parameter type `V` may not live long enough
}

fn main() {}
