// A trait's provided method that lacks its value is blamed at its body.

trait Count {
    fn count(&self) -> usize {}
    //~^ ERROR mismatched types
}

fn main() {}
