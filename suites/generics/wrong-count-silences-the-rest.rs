// A type with a wrong number of arguments draws no further error.

struct Sorted<T: Ord>(T);

struct Index<K> {
    keys: Sorted<K, K>,
    //~^ ERROR struct takes 1 generic argument but 2 generic arguments were supplied
}

fn main() {}
