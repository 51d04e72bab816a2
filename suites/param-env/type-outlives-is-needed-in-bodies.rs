// A parameter or an associated type outlives only what the environment says.

fn named<'a, T: Send>(value: T) -> Box<dyn Send + 'a> {
    Box::new(value)
    //~^ ERROR the parameter type `T` may not live long enough
}

fn elided<T: Send>(_: &u8, value: T) -> Box<dyn Send + '_> {
    Box::new(value)
    //~^ ERROR the parameter type `T` may not live long enough
}

fn projected<'a, I: Iterator>(value: I::Item) -> Box<dyn Send + 'a>
where
    I::Item: Send,
{
    Box::new(value)
    //~^ ERROR the associated type `<I as Iterator>::Item` may not live long enough
}

fn main() {}
