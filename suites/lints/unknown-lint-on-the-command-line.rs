// An unknown lint on the command line is a warning with a code.
//@ check-pass
//@ edition: 2021
//@ compile-flags: -Wno_such_lint

fn main() {}
//~? WARN unknown lint: `no_such_lint`
//~? WARN unknown lint: `no_such_lint`
//~? WARN unknown lint: `no_such_lint`
