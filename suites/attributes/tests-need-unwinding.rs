// The test harness catches panics, so it cannot be built to abort on them.
//@ compile-flags: --test -Cpanic=abort
#[test]
fn passes() {}
//~? ERROR building tests with panic=abort is not supported without `-Zpanic_abort_tests`
