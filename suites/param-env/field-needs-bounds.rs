// A struct repeats the bounds that its fields' types need.

struct Sorted<T: Ord>(T);

struct Index<K> {
    keys: Sorted<K>,
    //~^ ERROR the trait bound `K: Ord` is not satisfied
}

fn main() {}
