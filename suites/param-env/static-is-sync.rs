// An immutable static must be `Sync`.

struct Local(*const u8);

static LOCAL: Local = Local(0 as *const u8);
//~^ ERROR `*const u8` cannot be shared between threads safely

fn main() {}
