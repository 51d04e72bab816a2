// The future of a trait's `async fn` is `Send` only if the trait says so.
//@ edition: 2021

trait Job {
    async fn run(&self) -> u8;
}

fn spawn(_: impl Send) {}

fn start(job: &impl Job) {
    spawn(job.run());
    //~^ ERROR cannot be sent between threads safely
}

fn main() {}
