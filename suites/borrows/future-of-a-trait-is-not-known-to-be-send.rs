// An impl may return any future, so the trait has to promise `Send`.
//@ edition: 2021
trait Source {
    async fn next(&self) -> u8;
}

fn send(_: impl Send) {}

async fn read<S: Source + Sync>(source: &S) {
    source.next().await;
}

fn spawn<S: Source + Sync>(source: &S) {
    send(read(source)); //~ ERROR future cannot be sent between threads safely
}

fn main() {}
