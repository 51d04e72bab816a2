// `main` has no where clause.
//@ edition: 2021

fn main()
where
//~^ ERROR `main` function is not allowed to have a `where` clause
    u8: Copy,
{
}
