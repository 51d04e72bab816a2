#[macro_export]
macro_rules! tuned {
    () => {
        #[cfg(turbo)]
        fn tune() {}
    };
}
