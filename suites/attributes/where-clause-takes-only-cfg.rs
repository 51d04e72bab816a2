// A predicate of a `where` clause takes no attribute but `cfg` and `cfg_attr`.
#![feature(where_clause_attrs)]
fn copy<T>()
where
    #[cfg(true)] T: Clone,
    #[allow(unused)] T: Copy,
    //~^ ERROR most attributes are not supported in `where` clauses
{
}

fn main() {}
