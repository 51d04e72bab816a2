// An alias cannot expand to itself.

type Tree = Option<Tree>;
//~^ ERROR cycle detected when expanding type alias `Tree`

fn main() {}
