// A generic associated type states the outlives bounds that all its uses supply.

trait Lend {
    type Item<'a>;
    //~^ ERROR missing required bound on `Item`
    fn lend<'a>(&'a mut self) -> Self::Item<'a>;
}

fn main() {}
