// A `dyn` type gives a value to each associated type.

trait Source {
    type Item;
}

fn open(_: &dyn Source) {}
//~^ ERROR the value of the associated type `Item` in `Source` must be specified

fn main() {}
