// Reading a static evaluates it, even where it has no bytes. Taking its address does not.

static LEFT: () = RIGHT; //~ ERROR cycle detected when evaluating initializer of static `LEFT`
static RIGHT: () = LEFT;

fn main() {}
