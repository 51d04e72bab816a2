// What it takes to normalize a where clause of a type in the signature is required, and never assumed.

trait Keyed {
    type Key;
}

impl<T: 'static> Keyed for [T; 1] {
    type Key = u8;
}

struct Table<K: Keyed>(K)
where
    K::Key: Copy;

fn first(table: Table<[&u8; 1]>) -> &'static u8 {
//~^ ERROR the type `&u8` does not fulfill the required lifetime
//~| ERROR lifetime may not live long enough
    table.0[0]
}

fn main() {}
