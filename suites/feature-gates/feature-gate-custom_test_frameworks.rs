// `#![test_runner]` needs the feature `custom_test_frameworks`.

#![test_runner(main)] //~ ERROR custom test frameworks are an unstable feature

fn main() {}
