// A where clause is preferred to a bound that only an enclosing alias puts on a type, so no lifetime is forced.
//@ check-pass

trait View<'a> {
    type Part: ?Sized;
}

trait Store
where
    <Self::Data as View<'static>>::Part: Sized,
{
    type Data: for<'a> View<'a>;
}

fn sized<T>() {}

fn part<'a, S: Store>()
where
    for<'b> <S::Data as View<'b>>::Part: Sized,
{
    sized::<<S::Data as View<'a>>::Part>();
}

fn main() {}
