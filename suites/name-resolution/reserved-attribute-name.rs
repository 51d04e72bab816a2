// No attribute macro can be imported as `cfg` or `cfg_attr`.
//@ edition: 2021

mod m { use derive as cfg; } //~ ERROR name `cfg` is reserved in attribute namespace

fn main() {}
