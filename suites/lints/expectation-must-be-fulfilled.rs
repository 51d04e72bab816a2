// `#[expect]` silences a lint, and warns if there was none.
//@ check-pass

#[expect(non_camel_case_types)]
struct expected;

#[expect(non_camel_case_types, reason = "it was lower case once")]
//~^ WARN this lint expectation is unfulfilled
struct Fine;

fn main() {}
