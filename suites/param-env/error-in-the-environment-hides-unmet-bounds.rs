// Where a where clause has an error, no bound is reported as unmet.
//@ edition: 2021

fn needs<T: Copy>() {}

fn caller<U>()
where
    Missing: Sized,
    //~^ ERROR cannot find type `Missing` in this scope
{
    needs::<U>();
}

fn main() {}
