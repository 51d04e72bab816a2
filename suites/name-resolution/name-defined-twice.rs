// A module has each name once in each namespace.

mod m { pub struct Item; pub fn run() {} }
mod n { pub struct Item; }

struct Twice;
enum Twice {} //~ ERROR the name `Twice` is defined multiple times

use m::Item;
use n::Item; //~ ERROR the name `Item` is defined multiple times

use m::run;
fn run() {} //~ ERROR the name `run` is defined multiple times

enum Light { Red, Red } //~ ERROR the name `Red` is defined multiple times

fn main() {}
