// The harness reaches tests in private modules, and replaces `main`.
//@ check-pass
//@ compile-flags: --test

mod private {
    #[test]
    #[should_panic(expected = "stop")]
    fn stops() { panic!("stop") }

    #[test]
    #[ignore = "slow"]
    fn returns() -> Result<(), String> { Ok(()) }
}
