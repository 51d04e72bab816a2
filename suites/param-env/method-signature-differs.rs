// An impl's method has the trait's parameter types.

trait Scale {
    fn scale(&self, factor: u32);
}

impl Scale for () {
    fn scale(&self, _: i32) {}
    //~^ ERROR method `scale` has an incompatible type for trait
}

fn main() {}
