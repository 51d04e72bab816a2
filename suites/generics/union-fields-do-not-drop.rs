// A union's field is `Copy` or is wrapped in `ManuallyDrop`.

struct Owned;

union Slot {
    owned: Owned,
    //~^ ERROR field must implement `Copy` or be wrapped in `ManuallyDrop<...>` to be used in a union
}

fn main() {}
