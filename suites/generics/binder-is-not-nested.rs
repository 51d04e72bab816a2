// A where clause has one binder.
//@ edition: 2021

trait Pair<'a, 'b> {}
fn f<T>()
where
    for<'a> &'a T: for<'b> Pair<'a, 'b>,
    //~^ ERROR nested quantification of lifetimes
{
}

fn main() {}
