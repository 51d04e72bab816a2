// An attribute in a where clause needs the feature `where_clause_attrs`, even under a false `cfg`.

#[cfg(false)]
fn bounded<T>()
where
    #[cfg(true)] //~ ERROR attributes in `where` clause are unstable
    T: Copy,
{
}

fn main() {}
