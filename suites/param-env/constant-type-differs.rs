// An impl's constant has the trait's type.

trait Limit {
    const MAX: u32;
}

impl Limit for () {
    const MAX: u64 = 1;
    //~^ ERROR implemented const `MAX` has an incompatible type for trait
}

fn main() {}
