// A type cannot hold itself without indirection.

struct Node(Option<Node>);
//~^ ERROR recursive type `Node` has infinite size

fn main() {}
