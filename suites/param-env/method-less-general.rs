// An impl's method must accept every lifetime that the trait's does.

trait Keep {
    fn keep(text: &str);
}

impl Keep for () {
    fn keep(_: &'static str) {}
    //~^ ERROR method not compatible with trait
}

fn main() {}
