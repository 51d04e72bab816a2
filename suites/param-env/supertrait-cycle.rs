// A trait cannot be its own supertrait.

trait Egg: Hen {}
//~^ ERROR cycle detected when computing the super predicates of `Egg`
trait Hen: Egg {}

fn main() {}
