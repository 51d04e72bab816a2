// What an associated type stands for is not seen until the layout is asked for.
//~^ ERROR cycle detected when computing layout of `Node`

trait Same { type It; }
impl<T> Same for T { type It = T; }

struct Node(Option<<Node as Same>::It>);
static ROOT: Node = Node(None); //~ ERROR a cycle occurred during layout computation

fn main() {}
