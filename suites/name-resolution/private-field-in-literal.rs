// A struct literal or pattern cannot name a private field, even through `..base`.

mod m { pub struct Config { pub open: u8, first: u8, second: u8 } }
use m::Config;

fn f(base: Config) {
    let Config { first, .. } = base; //~ ERROR field `first` of struct `Config` is private
    let _ = Config { open: 0, first: 0, second: 0 };
    //~^ ERROR fields `first` and `second` of struct `Config` are private
    let _ = Config { open: 0, ..base }; //~ ERROR fields `first` and `second` of struct `Config` are private
}

fn main() {}
