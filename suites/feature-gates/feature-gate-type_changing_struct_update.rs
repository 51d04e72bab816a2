// A base of another type in a struct expression needs the feature `type_changing_struct_update`.

struct Pair<T> {
    left: T,
    right: u8,
}

fn change(old: Pair<u8>) -> Pair<bool> {
    Pair { left: true, ..old }
    //~^ ERROR type changing struct updating is experimental
    //~| ERROR mismatched types
}

fn main() {}
