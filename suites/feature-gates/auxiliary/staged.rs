#![feature(staged_api)]
#![stable(feature = "base", since = "1.0.0")]

#[stable(feature = "base", since = "1.0.0")]
pub struct Engine {
    #[stable(feature = "base", since = "1.0.0")]
    pub speed: u8,
    #[unstable(feature = "turbo", issue = "7")]
    pub boost: u8,
}

impl Engine {
    #[unstable(feature = "turbo", issue = "7", reason = "still being tuned")]
    pub fn overdrive(&self) {}
}

#[unstable(feature = "workshop", issue = "none")]
pub mod workshop {
    pub fn inherited() {}

    #[stable(feature = "base", since = "1.0.0")]
    pub fn stable_inside() {}
}
